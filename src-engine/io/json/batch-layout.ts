// Sizes that the follower's JavaScript and its WebAssembly agree on. Both compile this file.

/** Keys that it can learn in one range. */
export const MOST_KEYS = 1023
export const BATCH_SLOTS = 512
export const BATCH_DEFERRED = 4096
/** 32-bit words for each field, of which the first two are its number of cells and their kinds. */
export const FIELD_WORDS = 16
/** The field, the cell's index in the batch, and the value's depth. */
export const DEFERRED_WORDS = 3
