import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { equalBytes, hashBytes, mixHash, viewOf } from '../../columns/text-bytes.ts'
import { isText, NO_SEGMENT } from '../../columns/vector.ts'
import type { SpanStorage, TextStorage, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { allocate, MAX_BUFFER_BYTES } from '../../runtime/memory.ts'
import { copyNumbers, copySpans } from '../copy.ts'

/**
 * An open-addressing hash table over one key column, filled by many threads at once. The *id* of a
 * key is the position of one row that has it. A missing or absent key gets the id `length`.
 */
export interface KeyTable {
  readonly length: number
  readonly keys: Float64Array | SpanStorage
  /** A power of two of them. Each holds an id plus one, or 0 while it is free. */
  readonly slots: Int32Array
}

/** Writes the ids of at most `BATCH_ROWS` keys, from position `from` on, to the start of `out`. */
export type IdReader = (from: number, count: number, out: Int32Array) => void

const MAX_SLOTS = 2 ** Math.floor(Math.log2(MAX_BUFFER_BYTES / 4))

/** A table with room for the keys of `vector`, none of them inserted yet. */
export function emptyKeyTable(vector: Vector, execution: Execution): KeyTable {
  const keys = isText(vector) ? copySpans(vector, execution) : copyNumbers(vector, execution)
  return { length: vector.length, keys, slots: emptySlots(vector.length) }
}

export function emptySlots(keyCount: number): Int32Array {
  const roomy = 2 ** Math.ceil(Math.log2(2 * keyCount + 2))
  return allocate(Int32Array, keyCount < 0.9 * MAX_SLOTS ? Math.min(roomy, MAX_SLOTS) : roomy)
}

/** Looks keys up. With `insert`, `vector` must be the table's own, and new keys are added. */
export function idReader(table: KeyTable, vector: Vector, insert: boolean): IdReader {
  if (isText(vector)) return textIdReader(table, vector, insert)
  const values = new Float64Array(BATCH_ROWS)
  return (from, count, out) => {
    readNumbers(vector, from, count, values)
    findNumbers(table, values, count, insert ? from : -1, out)
  }
}

const float = new Float64Array(1)
const words = new Int32Array(float.buffer)

/** `insertAt` is the position of the first value, or -1 to insert nothing. */
function findNumbers(
  table: KeyTable,
  values: Float64Array,
  count: number,
  insertAt: number,
  out: Int32Array,
): void {
  const { slots, length } = table
  const keys = table.keys as Float64Array
  const mask = slots.length - 1
  for (let i = 0; i < count; i++) {
    const value = values[i]
    out[i] = length
    if (Number.isNaN(value)) continue
    // Adding zero gives negative zero the bits of zero.
    float[0] = value + 0
    for (let slot = mixHash(mixHash(0, words[1]), words[0]) & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot] || (insertAt < 0 ? 0 : claim(slots, slot, insertAt + i))
      if (held === 0) break
      if (keys[held - 1] !== value) continue
      out[i] = held - 1
      break
    }
  }
}

function textIdReader(table: KeyTable, vector: Vector<TextStorage>, insert: boolean): IdReader {
  const { segments, spans } = textsOf(vector.storage)
  const texts = { views: segments.map(viewOf), spans }
  const own = table.keys as SpanStorage
  const keys = { views: own.segments.map(viewOf), spans: own.spans }
  return (from, count, out) => {
    readSpanNumbers(vector, from, count, out)
    findTexts(table, keys, texts, count, insert ? from : -1, out)
  }
}

interface Texts {
  readonly views: readonly DataView[]
  readonly spans: Int32Array
}

/** Replaces each span number in `out` with the id of that text. */
function findTexts(
  { slots, length }: KeyTable,
  keys: Texts,
  { views, spans }: Texts,
  count: number,
  insertAt: number,
  out: Int32Array,
): void {
  const mask = slots.length - 1
  for (let i = 0; i < count; i++) {
    const span = 3 * out[i]
    out[i] = length
    if (spans[span] === NO_SEGMENT) continue
    const view = views[spans[span]]
    const start = spans[span + 1]
    const size = spans[span + 2] - start
    for (let slot = hashBytes(view, start, start + size) & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot] || (insertAt < 0 ? 0 : claim(slots, slot, insertAt + i))
      if (held === 0) break
      const key = 3 * (held - 1)
      const keyStart = keys.spans[key + 1]
      if (keys.spans[key + 2] - keyStart !== size) continue
      if (!equalBytes(keys.views[keys.spans[key]], keyStart, view, start, size)) continue
      out[i] = held - 1
      break
    }
  }
}

/** Takes a free slot for `id`. Returns what the slot then holds: another thread may have won it. */
export function claim(slots: Int32Array, slot: number, id: number): number {
  return Atomics.compareExchange(slots, slot, 0, id + 1) || id + 1
}
