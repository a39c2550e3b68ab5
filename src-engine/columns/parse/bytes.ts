export const SPACE = 0x20
export const PLUS = 0x2b
export const COMMA = 0x2c
export const MINUS = 0x2d
export const POINT = 0x2e
export const ZERO = 0x30
/** Set in a lower-case ASCII letter and clear in its capital. */
export const LOWER_CASE = 0x20

export function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 <= 9
}

export function isLetter(byte: number): boolean {
  return ((byte | LOWER_CASE) - 0x61) >>> 0 < 26
}

/** The length of the space, tab, no-break space or narrow no-break space at `at`, or 0. */
export function spaceLength(bytes: Uint8Array, at: number): number {
  const byte = bytes[at]
  if (byte === SPACE || byte === 0x09) return 1
  if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0
  return byte === 0xe2 && bytes[at + 1] === 0x80 && bytes[at + 2] === 0xaf ? 3 : 0
}

/** Where the text starts once spaces are left out. */
export function skipSpaces(bytes: Uint8Array, start: number, end: number): number {
  let at = start
  for (let length; at < end && (length = spaceLength(bytes, at)) > 0;) at += length
  return at
}

/** Where the text ends once spaces are left out. */
export function dropSpaces(bytes: Uint8Array, start: number, end: number): number {
  let at = end
  while (at > start) {
    const last = bytes[at - 1]
    const length = last === 0xa0 ? 2 : last === 0xaf ? 3 : 1
    if (at - length < start || spaceLength(bytes, at - length) !== length) break
    at -= length
  }
  return at
}

/** Whether the bytes spell `word`, which is lower-case ASCII, in any letter case. */
export function spells(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false
  for (let i = 0; i < word.length; i++) {
    const byte = bytes[start + i]
    if ((isLetter(byte) ? byte | LOWER_CASE : byte) !== word.charCodeAt(i)) return false
  }
  return true
}

let encoded = Buffer.alloc(256)

/** Runs a byte parser on a string without its surrounding spaces. */
export function parseText(
  text: string,
  parse: (bytes: Uint8Array, start: number, end: number) => number,
): number {
  if (3 * text.length > encoded.length) encoded = Buffer.alloc(3 * text.length)
  const length = encoded.write(text)
  const start = skipSpaces(encoded, 0, length)
  return parse(encoded, start, dropSpaces(encoded, start, length))
}
