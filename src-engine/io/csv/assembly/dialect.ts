export const LF: u32 = 0x0a
export const CR: u32 = 0x0d
export const TAB: u32 = 0x09
export const SPACE: u32 = 0x20
export const BACKSLASH: u32 = 0x5c

/** The delimiter's bytes, first byte lowest, and how many there are. */
export let delimiter: u32 = 0
export let gap: usize = 1
export let quote: u32 = 0
export let backslashEscapes: bool = false
/** The byte that starts a comment. */
export let comment: u32 = 0
/** Whether a quote that is not closed is text, and not an error. */
export let lenient: bool = false
/** Whether so is one that would join lines of a tab file which are whole rows. */
export let tabbed: bool = false
/** The bytes of a line that is skipped. None if the length is 0. */
let repeated: usize = 0
export let repeatedLength: usize = 0

export function setRepeated(address: usize, length: usize): void {
  repeated = address
  repeatedLength = length
}

export function isRepeated(start: usize, end: usize): bool {
  return end - start === repeatedLength && memory.compare(start, repeated, repeatedLength) === 0
}

/** A delimiter, quote or comment that is not in use is given as 0xff, which UTF-8 never holds. */
export function setDialect(
  bytes: u32,
  length: usize,
  quoteByte: u32,
  backslash: bool,
  commentByte: u32,
  forgives: bool,
  doubtsQuotes: bool,
): void {
  tabbed = doubtsQuotes && bytes === TAB
  comment = commentByte
  lenient = forgives
  delimiter = bytes
  gap = length
  quote = quoteByte
  backslashEscapes = backslash
}

export function isDelimiterAt(at: usize): bool {
  return (load<u32>(at) ^ delimiter) << (32 - ((gap as u32) << 3)) === 0
}

/** Whether only spaces lie between `at` and the end of a cell. */
export function endsCell(at: usize): bool {
  for (; !isDelimiterAt(at); at++) {
    const byte: u32 = load<u8>(at)
    if (byte !== SPACE) return byte === LF || byte === CR
  }
  return true
}
