// Sorts of value, as bits, so that one number says what a column holds.

export const NULL = 1
export const NUMBER = 2
export const BOOLEAN = 4
export const STRING = 8
/** Strings that are all ISO dates. Set instead of `STRING` once a range has been parsed. */
export const DATE = 16
/** Kept as written: JSON text, or a whole number beyond 2^53. */
export const VERBATIM = 32
/** `{}` or `[]`. */
export const EMPTY = 64
/** Comes with `DATE` if a time has digits beyond the millisecond. */
export const FINE_TIME = 128
/** Comes with `DATE` if a time names its offset from UTC. */
export const OFFSET_TIME = 256
/** Beside the others: read as a number, some value is so large that it has other digits. */
export const ROUNDED = 512
