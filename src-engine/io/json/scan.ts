// The JSON grammar over bytes. Each function takes the position where a token starts and returns
// the position after it. The bytes must end in a zero, which no token can hold, so that no loop
// needs a bounds check.
import { isDigit } from '../../columns/parse/bytes.ts'
import { LIMITS } from '../limits.ts'
import {
  BACKSLASH,
  CAPITAL_I,
  CAPITAL_N,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  DOT,
  isSpace,
  LETTER_E,
  LETTER_F,
  LETTER_N,
  LETTER_T,
  LETTER_U,
  MINUS,
  OPEN_ARRAY,
  OPEN_OBJECT,
  PLUS,
  QUOTE,
  ZERO,
} from './characters.ts'
import { Fault } from './fault.ts'
import { hexDigit, SHORT_ESCAPES } from './unescape.ts'

export function skipSpace(bytes: Uint8Array, at: number): number {
  while (bytes[at] <= 0x20 && isSpace(bytes[at])) at++
  return at
}

/** Stops at the first quote, backslash or control character. */
function skipPlainText(bytes: Uint8Array, at: number): number {
  for (;;) {
    const byte = bytes[at]
    if (byte <= QUOTE ? byte === QUOTE || byte < 0x20 : byte === BACKSLASH) return at
    at++
  }
}

/** The same, four bytes at a time. */
export function skipLongText(bytes: Uint8Array, view: DataView, at: number): number {
  for (const last = bytes.length - 4; at <= last; at += 4) {
    const word = view.getInt32(at, true)
    // Flipping bit 1 puts the quote just above the control characters. Each subtraction then sets
    // the top bit of the first byte that is too small, and of none before it.
    const low = ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)
    const stops = low & ~word & 0x80808080
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3)
  }
  return skipPlainText(bytes, at)
}

/** `at` is anywhere inside the string except within an escape. */
function skipRestOfString(bytes: Uint8Array, at: number): number {
  for (;;) {
    at = skipPlainText(bytes, at)
    if (bytes[at] === QUOTE) return at + 1
    at = skipEscape(bytes, at)
  }
}

/** `at` is where plain text stopped, other than at a quote. */
export function skipEscape(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== BACKSLASH) throw new Fault('string', at)
  if (bytes[++at] === LETTER_U) {
    for (let i = 0; i < 4; i++) if (hexDigit(bytes[++at]) < 0) throw new Fault('escape', at)
  } else if (SHORT_ESCAPES[bytes[at]] === 0) throw new Fault('escape', at)
  return at + 1
}

export function skipKey(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== QUOTE) throw new Fault('key', at)
  return skipRestOfString(bytes, at + 1)
}

/** Skips the colon after a key, and the space around it. */
export function skipColon(bytes: Uint8Array, at: number): number {
  at = skipSpace(bytes, at)
  if (bytes[at] !== COLON) throw new Fault('colon', at)
  return skipSpace(bytes, at + 1)
}

/** Skips the comma at `at` and the space after it, in a container that ends with `close`. */
export function skipComma(bytes: Uint8Array, at: number, close: number): number {
  if (bytes[at] !== COMMA) throw new Fault(close === CLOSE_ARRAY ? 'element' : 'member', at)
  return skipSpace(bytes, at + 1)
}

/** `Infinity` and `NaN` are not JSON, but Python writes them, so they are read. */
export function skipNumber(bytes: Uint8Array, at: number): number {
  const first = bytes[at] === MINUS ? at + 1 : at
  if (bytes[first] === CAPITAL_I) return skipWord(bytes, first, 'Infinity')
  if (first === at && !isDigit(bytes[at])) throw new Fault('value', at)
  at = first
  if (bytes[at] !== ZERO) at = skipDigits(bytes, at)
  else if (isDigit(bytes[++at])) throw new Fault('zero', at)
  if (bytes[at] === DOT) at = skipDigits(bytes, at + 1)
  if ((bytes[at] | 0x20) !== LETTER_E) return at
  return skipDigits(bytes, bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1)
}

function skipDigits(bytes: Uint8Array, at: number): number {
  if (!isDigit(bytes[at])) throw new Fault('digit', at)
  while (isDigit(bytes[at])) at++
  return at
}

export function skipWord(bytes: Uint8Array, at: number, word: string): number {
  for (let i = 1; i < word.length; i++) {
    if (bytes[at + i] === word.charCodeAt(i)) continue
    // A word that is only cut off is at fault at the cut.
    throw bytes[at + i] === 0 ? new Fault('word', at + i) : new Fault('value', at)
  }
  return at + word.length
}

/** `depth` counts the containers around the one that opens at `at`. */
export function enter(bytes: Uint8Array, at: number, depth: number): number {
  if (depth >= LIMITS.jsonDepth) throw new Fault('depth', at)
  return skipSpace(bytes, at + 1)
}

export function skipScalar(bytes: Uint8Array, at: number): number {
  switch (bytes[at]) {
    case QUOTE:
      return skipRestOfString(bytes, at + 1)
    case LETTER_T:
      return skipWord(bytes, at, 'true')
    case LETTER_F:
      return skipWord(bytes, at, 'false')
    case LETTER_N:
      return skipWord(bytes, at, 'null')
    case CAPITAL_N:
      return skipWord(bytes, at, 'NaN')
    default:
      return skipNumber(bytes, at)
  }
}

export function skipValue(bytes: Uint8Array, at: number, depth: number): number {
  if (bytes[at] === OPEN_OBJECT) return skipMembers(bytes, at, depth)
  return bytes[at] === OPEN_ARRAY ? skipElements(bytes, at, depth) : skipScalar(bytes, at)
}

function skipMembers(bytes: Uint8Array, at: number, depth: number): number {
  at = enter(bytes, at, depth)
  if (bytes[at] === CLOSE_OBJECT) return at + 1
  for (; ; at = skipComma(bytes, at, CLOSE_OBJECT)) {
    at = skipSpace(bytes, skipValue(bytes, skipColon(bytes, skipKey(bytes, at)), depth + 1))
    if (bytes[at] === CLOSE_OBJECT) return at + 1
  }
}

export function skipElements(
  bytes: Uint8Array,
  at: number,
  depth: number,
  onElement?: (start: number, end: number) => void,
): number {
  at = enter(bytes, at, depth)
  if (bytes[at] === CLOSE_ARRAY) return at + 1
  for (; ; at = skipComma(bytes, at, CLOSE_ARRAY)) {
    const end = skipValue(bytes, at, depth + 1)
    onElement?.(at, end)
    at = skipSpace(bytes, end)
    if (bytes[at] === CLOSE_ARRAY) return at + 1
  }
}

/** The position of the first element other than `null` in the array that opens at `at`. */
export function firstPresent(bytes: Uint8Array, at: number): number {
  at = skipSpace(bytes, at + 1)
  while (bytes[at] === LETTER_N) {
    at = skipSpace(bytes, skipWord(bytes, at, 'null'))
    if (bytes[at] !== COMMA) break
    at = skipSpace(bytes, at + 1)
  }
  return at
}
