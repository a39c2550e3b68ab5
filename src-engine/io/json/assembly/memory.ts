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

export const FIELDS: usize = memory.data(FIELD_COUNT * FIELD_WORDS * 4, 16)
export const KEYS: usize = memory.data(KEY_TABLE_BYTES, 16)
/** One batch, laid out as in `Slots` and `Cells`. */
export const BOUNDS: usize = memory.data(BATCH_SLOTS * 8, 16)
export const DEFERRED: usize = memory.data(BATCH_DEFERRED * DEFERRED_WORDS * 4, 16)
export const PLACES: usize = memory.data(FIELD_COUNT * BATCH_SLOTS * 12, 16)
export const NUMBERS: usize = memory.data(FIELD_COUNT * BATCH_SLOTS * 8, 16)
/** Where the caller puts the file's bytes, and 64 zeros after them. */
export let input: usize = 0

export function setInput(address: usize): void {
  input = address
}
