// An entry in the table of patterns. Also compiled as AssemblyScript.
export const SLOTS = 2048
export const ENTRY_BYTES = 128
/** An entry starts with the pattern itself, of up to this many bytes. */
export const MAX_LENGTH = 48

/**
 * For each of 32 lanes, where in the cell its digit is. A number's digits end in lane 15. A date's lanes
 * are pairs: century, year, month, day, hour, minute, second, one unused; then two for the millisecond,
 * four for finer digits, and the hour and minute of an offset.
 */
export const PICKS = 48
/** For the first 16 lanes of a date, the value of those that no digit fills. */
export const DEFAULTS = 80
export const KEY = 96
/** Bytes. */
export const KIND = 100
export const TRAITS = 101
/** Of a number: two bytes as `decimalShape`, and a double that has the number's sign. */
export const SHAPE = 102
export const DIVISOR = 104
/** Of a date, words of milliseconds: what its letters add, such as `PM`, and what a minute of offset does. */
export const CONSTANT = 104
export const OFFSET_MINUTE = 108

/** Kinds. That of a new entry is 0. */
export const NUMBER = 1
export const DATE = 2
export const MISSING = 3
export const UNREADABLE = 4

/** Traits of a date. The tail is lanes 16 to 31. */
export const LACKS_CENTURY = 1
export const MAY_SWAP = 2
export const HAS_TWELVE_HOURS = 4
export const HAS_TAIL = 8
