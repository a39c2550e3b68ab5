// The usual forms of MongoDB's wrappers. ../typed-wrappers.ts knows them all.
import { parseDecimal } from '../../csv/assembly/decimal'
import { parseTimestamp } from '../../csv/assembly/timestamp'
import { CLOSE_OBJECT, COLON, DOT, MINUS, OPEN_OBJECT, QUOTE, ZERO } from '../characters'
import { DATE, NUMBER, OFFSET_TIME, STRING } from '../kinds'
import { byteAt, skipDecimal, skipPlainText, skipSpace } from './tokens'

const MOST_TIME_DIGITS: usize = 15

export let unwraps: bool = false
/** The last value that was unwrapped. Its place is without the quotes. */
export let wrappedKind = 0
export let wrappedStart: usize = 0
export let wrappedEnd: usize = 0
export let wrappedNumber: f64 = 0

export function setUnwraps(on: bool): void {
  unwraps = on
}

/** Takes the object whose first key is at `key`, and returns its end, or 0 to leave it. */
export function unwrap(key: usize, isInner: bool): usize {
  const keyEnd = skipPlainText(key + 1)
  const kind = kindOfKey(key + 2, keyEnd)
  const colon = skipSpace(keyEnd + 1)
  if (kind === 0 || byteAt(keyEnd) !== QUOTE || byteAt(colon) !== COLON) return 0
  const at = skipSpace(colon + 1)
  let end: usize = 0
  if (byteAt(at) === QUOTE) end = takeText(kind, at + 1)
  else if (kind === DATE && !isInner && byteAt(at) === OPEN_OBJECT)
    end = takeTime(skipSpace(at + 1))
  if (end === 0) return 0
  wrappedKind = kind === DATE ? DATE | OFFSET_TIME : kind
  end = skipSpace(end)
  return byteAt(end) === CLOSE_OBJECT ? end + 1 : 0
}

export function startsWrapper(key: usize): bool {
  return load<u16>(key) === 0x2422
}

/** Of `oid`, `date`, `numberInt`, `numberLong`, `numberDouble` and `numberDecimal`, and else 0. */
function kindOfKey(at: usize, end: usize): i32 {
  const word = load<u32>(at)
  if (word === 0x2264696f) return STRING
  if (word === 0x65746164) return end === at + 4 ? DATE : 0
  if (word !== 0x626d756e || load<u16>(at, 4) !== 0x7265) return 0
  const first = load<u32>(at, 6)
  const last = load<u32>(end - 4)
  if (first === 0x22746e49 || (first === 0x676e6f4c && end === at + 10)) return NUMBER
  if (first === 0x62756f44 && last === 0x656c6275 && end === at + 12) return NUMBER
  return first === 0x69636544 && last === 0x6c616d69 && end === at + 13 ? NUMBER : 0
}

function takeText(kind: i32, start: usize): usize {
  const end = skipPlainText(start)
  if (byteAt(end) !== QUOTE) return 0
  wrappedStart = start
  wrappedEnd = end
  wrappedNumber = NaN
  if (kind === STRING) return isHexadecimal(start, end) ? end + 1 : 0
  if (kind === DATE) {
    if (byteAt(start + 4) === MINUS && end - start > 9) wrappedNumber = parseTimestamp(start, end)
  } else if (isDigit(start + usize(byteAt(start) === MINUS)) && skipDecimal(start + 1) === end) {
    wrappedNumber = parseDecimal(start, end, DOT)
  }
  return isNaN(wrappedNumber) ? 0 : end + 1
}

/** Milliseconds in a wrapper of their own. */
function takeTime(key: usize): usize {
  const end = startsWrapper(key) ? unwrap(key, true) : 0
  if (end === 0 || wrappedKind !== NUMBER || wrappedEnd - wrappedStart > MOST_TIME_DIGITS) return 0
  for (let at = wrappedStart + 1; at < wrappedEnd; at++) if (!isDigit(at)) return 0
  return end
}

function isDigit(at: usize): bool {
  return u32(byteAt(at) - ZERO) < 10
}

function isHexadecimal(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) if (!isDigit(at) && u32(byteAt(at) - 0x61) >= 6) return false
  return true
}
