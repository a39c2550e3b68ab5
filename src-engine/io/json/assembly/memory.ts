import {
  BATCH_DEFERRED,
  BATCH_SLOTS,
  DEFERRED_WORDS,
  FIELD_WORDS,
  MOST_KEYS,
} from '../batch-layout'

const FIELD_COUNT = MOST_KEYS + 1
export const KEY_BYTES = 16
export const KEY_TABLE_BYTES = 2 * FIELD_COUNT * KEY_BYTES

export const FIELDS: usize = (__heap_base + 63) & ~63
export const KEYS: usize = FIELDS + FIELD_COUNT * FIELD_WORDS * 4
/** One batch, laid out as in `Slots` and `Cells`. */
export const BOUNDS: usize = KEYS + KEY_TABLE_BYTES
export const DEFERRED: usize = BOUNDS + BATCH_SLOTS * 8
export const PLACES: usize = DEFERRED + BATCH_DEFERRED * DEFERRED_WORDS * 4
export const NUMBERS: usize = PLACES + FIELD_COUNT * BATCH_SLOTS * 12
/** Where the caller puts the file's bytes, and 64 zeros after them. */
export const input: usize = NUMBERS + FIELD_COUNT * BATCH_SLOTS * 8
