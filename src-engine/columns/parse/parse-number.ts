import {
  COMMA,
  dropSpaces,
  isDigit,
  LOWER_CASE,
  MINUS,
  parseText,
  PLUS,
  POINT,
  skipSpaces,
  spaceLength,
  spells,
  ZERO,
} from './bytes.ts'
import { FIRST_INEXACT, losesDigits } from './lost-digits.ts'
import { parseFloatBytes } from './parse-float.ts'
import { CODE_LIKE, LOSSY, noticed, ROUNDED, VARIES } from './traits.ts'
import { PERCENT, signOf } from './unit.ts'

const OPEN = 0x28
const CLOSE = 0x29
const APOSTROPHE = 0x27
const LETTER_E = 0x65
const MAX_EXACT = Buffer.from(String(2 ** 53))
/** A plus sign before this many digits suggests a telephone number. */
const TELEPHONE_DIGITS = 8

/** The digits without their marks between thousands. Long enough for any double written in full. */
const plain = new Uint8Array(1100)

/** NaN unless the text is a number as people write them: see `parseNumber`. */
export function parseNumberText(text: string, decimal: '.' | ',' = '.'): number {
  return parseText(text, (bytes, start, end) => parseNumber(bytes, start, end, decimal === ','))
}

/**
 * Reads `-12.5`, `1e-3`, `1,234.50`, `1 234`, `$5`, `($5.00)`, `5 €`, `12.5%` and `Infinity`, and
 * fills in `noticed`. NaN for anything else. There must be no spaces around the text.
 */
export function parseNumber(bytes: Uint8Array, start: number, end: number, comma: boolean): number {
  noticed.traits = 0
  noticed.unit = 0
  if (end - start > plain.length) return NaN
  const bracketed = bytes[start] === OPEN && bytes[end - 1] === CLOSE
  const from = bracketed ? start + 1 : start
  const to = bracketed ? end - 1 : end

  const mark = comma ? COMMA : POINT
  let first = from
  while (first < to && !isDigit(bytes[first]) && bytes[first] !== mark) first++
  if (first >= to) return bracketed ? NaN : parseInfinity(bytes, from, to)
  let last = to
  while (last > first && !isDigit(bytes[last - 1])) last--

  const sign = readPrefix(bytes, from, first)
  // `5.` is a number in some programs' output, and a rank in German.
  const ordinal = last + 1 === to && bytes[last] === POINT
  if (last < to && !ordinal) {
    const suffix = signOf(bytes, skipSpaces(bytes, last, to), to)
    if (suffix === 0 || noticed.unit !== 0) return NaN
    noticed.unit = -suffix
  }
  const value = sign * parseDigits(bytes, first, last, mark)
  if (ordinal && noticed.traits & VARIES) return NaN
  const telephone =
    bytes[from] === PLUS && last - first >= TELEPHONE_DIGITS && Number.isInteger(value)
  if (ordinal || telephone) noticed.traits |= CODE_LIKE
  else if (first > start || last < end) noticed.traits &= ~CODE_LIKE
  if (!bracketed) return value
  // A bare `(1)` is more often a footnote than a debt.
  return sign > 0 && (noticed.unit !== 0 || noticed.traits & VARIES) ? -value : NaN
}

/** 1, -1 or NaN for what comes before the digits: a sign and a currency, in either order. */
function readPrefix(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return 1
  let from = start
  let to = end
  let sign = bytes[from] === PLUS ? 1 : -1
  if (bytes[from] === MINUS || bytes[from] === PLUS) from++
  else if (bytes[from] === 0xe2 && bytes[from + 1] === 0x88 && bytes[from + 2] === 0x92) from += 3
  else if (bytes[to - 1] === MINUS) to--
  else sign = 1
  if (from >= to) return sign
  noticed.unit = signOf(bytes, from, dropSpaces(bytes, from, to))
  return noticed.unit === 0 || noticed.unit === PERCENT ? NaN : sign
}

function parseInfinity(bytes: Uint8Array, start: number, end: number): number {
  const from = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start
  if (spells(bytes, from, end, 'inf')) noticed.traits |= CODE_LIKE
  else if (!spells(bytes, from, end, 'infinity')) return NaN
  return bytes[start] === MINUS ? -Infinity : Infinity
}

/** An unsigned number. Thousands come in threes, or as in India in twos before the last three. */
function parseDigits(bytes: Uint8Array, start: number, end: number, mark: number): number {
  let length = 0
  let at = start
  let run = 0
  let separator = 0
  let groupSize = 0
  for (; at < end; at++) {
    const byte = bytes[at]
    if (isDigit(byte)) {
      plain[length++] = byte
      run++
      continue
    }
    if (byte === mark || (byte | LOWER_CASE) === LETTER_E) break
    if (byte === COMMA || byte === POINT) noticed.traits |= VARIES
    else if (byte !== APOSTROPHE) {
      if (spaceLength(bytes, at) === 0) return NaN
      // `123 456` may as well be a code.
      if (byte < 0x80) noticed.traits |= CODE_LIKE
      at += spaceLength(bytes, at) - 1
    }
    if (separator === 0) {
      if (run === 0 || run > 3 || bytes[start] === ZERO) return NaN
      separator = byte
    } else {
      groupSize ||= run === 2 && byte === COMMA && length <= 4 ? 2 : 3
      if (byte !== separator || run !== groupSize) return NaN
    }
    run = 0
  }
  if (separator !== 0 && run !== 3) return NaN

  const padded = length > 1 && plain[0] === ZERO
  if (at === end && (padded || exceedsExact(length))) noticed.traits |= LOSSY
  if (at < end && bytes[at] === mark) {
    noticed.traits = VARIES
    plain[length++] = POINT
    at++
  } else if (at < end && isDigit(bytes[at + 1])) noticed.traits |= padded ? LOSSY : CODE_LIKE
  for (; at < end; at++) plain[length++] = bytes[at]
  const value = parseFloatBytes(plain, 0, length)
  if (
    value >= FIRST_INEXACT &&
    losesDigits(String.fromCharCode(...plain.subarray(0, length)), value)
  ) {
    noticed.traits |= ROUNDED
  }
  return value === Infinity || (value === 0 && underflows(length)) ? NaN : value
}

function exceedsExact(length: number): boolean {
  if (length !== MAX_EXACT.length) return length > MAX_EXACT.length
  return MAX_EXACT.compare(plain, 0, length) < 0
}

function underflows(length: number): boolean {
  for (let at = 0; at < length && (plain[at] | LOWER_CASE) !== LETTER_E; at++) {
    if (plain[at] > ZERO) return true
  }
  return false
}
