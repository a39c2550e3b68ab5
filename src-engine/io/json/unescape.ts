// Rewrites checked JSON in place. The result is never longer than what it replaces.
import { isDigit } from '../../columns/parse/bytes.ts'
import { BACKSLASH, isSpace, LETTER_U, QUOTE, SLASH, ZERO } from './characters.ts'

/** The byte that each one-letter escape stands for, by letter; 0 where there is no such escape. */
export const SHORT_ESCAPES = new Uint8Array(256)
for (const letter of '"\\/bfnrt') {
  SHORT_ESCAPES[letter.charCodeAt(0)] = (JSON.parse(`"\\${letter}"`) as string).charCodeAt(0)
}

const REPLACEMENT_CHARACTER = 0xfffd

/** -1 if the byte is not a hexadecimal digit. */
export function hexDigit(byte: number): number {
  if (isDigit(byte)) return byte - ZERO
  const letter = (byte | 0x20) - 0x61
  return letter >= 0 && letter < 6 ? letter + 10 : -1
}

/**
 * Resolves the escapes in `start`..`end` of a string, writing from `out`, and returns the new end.
 * UTF-8 cannot hold half a surrogate pair, so each becomes U+FFFD and is reported.
 */
export function unescape(
  bytes: Uint8Array,
  start: number,
  end: number,
  out: number,
  onLoneSurrogate: (at: number) => void,
): number {
  for (let at = start; at < end;) {
    if (bytes[at] !== BACKSLASH) {
      bytes[out++] = bytes[at++]
    } else if (bytes[at + 1] !== LETTER_U) {
      bytes[out++] = SHORT_ESCAPES[bytes[at + 1]]
      at += 2
    } else {
      const code = escapedCodePoint(bytes, at)
      if (isSurrogate(code)) onLoneSurrogate(at)
      out = writeUtf8(bytes, out, isSurrogate(code) ? REPLACEMENT_CHARACTER : code)
      at += code > 0xffff ? 12 : 6
    }
  }
  return out
}

/** The text of the string in `start`..`end`, quotes included. It leaves `bytes` as they are. */
export function decodeString(
  bytes: Uint8Array,
  start: number,
  end: number,
  onLoneSurrogate: () => void = () => {},
): string {
  const copy = Buffer.from(bytes.subarray(start + 1, end - 1))
  return copy.toString('utf8', 0, unescape(copy, 0, copy.length, 0, onLoneSurrogate))
}

/**
 * Removes the space between tokens, and the escapes that only hide a slash or a character beyond
 * ASCII, so that equal values make equal cells whatever wrote them. Returns the new end.
 */
export function compact(bytes: Uint8Array, start: number, end: number): number {
  let out = start
  let inString = false
  for (let at = start; at < end;) {
    const byte = bytes[at]
    if (byte !== BACKSLASH) {
      if (byte === QUOTE) inString = !inString
      if (inString || !isSpace(byte)) bytes[out++] = byte
      at++
      continue
    }
    const code = bytes[at + 1] === LETTER_U ? escapedCodePoint(bytes, at) : 0
    if (code >= 0x80 && !isSurrogate(code)) {
      out = writeUtf8(bytes, out, code)
      at += code > 0xffff ? 12 : 6
    } else {
      const letter = bytes[at + 1]
      if (letter !== SLASH) bytes[out++] = BACKSLASH
      bytes[out++] = letter
      at += 2
    }
  }
  return out
}

/** The code of the `\u` escape at `at`, joined with the next one if the two are a pair. */
function escapedCodePoint(bytes: Uint8Array, at: number): number {
  const high = codeUnit(bytes, at)
  if (high >> 10 !== 0x36 || bytes[at + 6] !== BACKSLASH || bytes[at + 7] !== LETTER_U) return high
  const low = codeUnit(bytes, at + 6)
  return low >> 10 === 0x37 ? 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff) : high
}

function codeUnit(bytes: Uint8Array, at: number): number {
  let code = 0
  for (let i = 2; i < 6; i++) code = (code << 4) | hexDigit(bytes[at + i])
  return code
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff
}

function writeUtf8(bytes: Uint8Array, out: number, code: number): number {
  const following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3
  bytes[out++] = following === 0 ? code : (0xff80 >> following) | (code >> (6 * following))
  for (let i = following - 1; i >= 0; i--) bytes[out++] = 0x80 | ((code >> (6 * i)) & 0x3f)
  return out
}
