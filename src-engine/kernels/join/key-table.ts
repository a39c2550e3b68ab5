import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { equalBytes, hashBytes, mixHash, viewsOf } from '../../columns/text-bytes.ts'
import { isText, NO_SEGMENT } from '../../columns/vector.ts'
import type { SpanStorage, TextStorage, Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { allocate, MAX_BUFFER_BYTES } from '../../runtime/memory.ts'
import { copyNumbers, copySpans } from '../copy.ts'

/**
 * An open-addressing hash table over one key column, filled by many threads at once. The *id* of a
 * key is the position of one row that has it. A missing or absent key gets the id `length`.
 */
export interface KeyTable {
  readonly length: number
  readonly keys: Float64Array | SpanStorage
  /**
   * A power of two of them. Each holds an id plus one, or 0 while it is free. The bits above that
   * are those of the key's hash, so that other keys are passed over unseen.
   */
  readonly slots: Int32Array
}

/** Writes the ids of at most `BATCH_ROWS` keys, from position `from` on, to the start of `out`. */
export type IdReader = (from: number, count: number, out: Int32Array) => void

const MAX_SLOTS = 2 ** Math.floor(Math.log2(MAX_BUFFER_BYTES / 4))

/** A table with room for the keys of `vector`, none of them inserted yet. */
export function emptyKeyTable(vector: Vector, execution: Execution): KeyTable {
  const keys = isText(vector) ? spansOf(vector, execution) : copyNumbers(vector, execution)
  return { length: vector.length, keys, slots: emptySlots(vector.length) }
}

function spansOf(vector: Vector<TextStorage>, execution: Execution): SpanStorage {
  const { storage, rows } = vector
  return storage.form === 'spans' && !rows ? storage : copySpans(vector, execution)
}

export function emptySlots(keyCount: number): Int32Array {
  const roomy = 2 ** Math.ceil(Math.log2(2 * keyCount + 2))
  return allocate(Int32Array, keyCount < 0.9 * MAX_SLOTS ? Math.min(roomy, MAX_SLOTS) : roomy)
}

/** Few enough that the processor still knows their pages when it comes back to them. */
const FETCH_ROWS = 128
/** A table of no more keys stays in the cache by itself. */
const CACHED_KEYS = 1 << 15

// Of the keys that are being looked up.
const hashes = new Int32Array(FETCH_ROWS)
const numbers = new Int32Array(FETCH_ROWS)
const values = new Float64Array(FETCH_ROWS)
const halves = new Int32Array(values.buffer)
/** For each, the id that it most likely has, or -1. */
const guesses = new Int32Array(FETCH_ROWS)
const fetched = new Int32Array(FETCH_ROWS)

/**
 * Looks keys up. With `insert`, `vector` must be the table's own, and new keys are added. What a
 * search will read is first brought into the cache, in loops whose misses do not wait for each other.
 */
export function idReader(table: KeyTable, vector: Vector, insert: boolean): IdReader {
  const find = isText(vector)
    ? textFinder(table, vector, insert)
    : numberFinder(table, vector, insert)
  return (from, count, out) => {
    for (let done = 0; done < count; done += FETCH_ROWS) {
      find(from + done, Math.min(FETCH_ROWS, count - done), out.subarray(done))
    }
  }
}

/** The bits of a slot that hold an id plus one. */
function idBits({ length }: KeyTable): number {
  return -1 >>> Math.clz32(length | 1)
}

function guessIds(table: KeyTable, count: number): void {
  const { slots } = table
  const mask = slots.length - 1
  const bits = idBits(table)
  for (let i = 0; i < count; i++) fetched[i] = slots[hashes[i] & mask]
  for (let i = 0; i < count; i++) {
    const hash = hashes[i]
    let held = fetched[i]
    for (let slot = hash; held !== 0 && ((held ^ hash) & ~bits) !== 0;)
      held = slots[(slot = (slot + 1) & mask)]
    guesses[i] = (held & bits) - 1
  }
}

function numberFinder(table: KeyTable, vector: Vector, insert: boolean): IdReader {
  return (from, count, out) => {
    readNumbers(vector, from, count, values)
    hashNumbers(count)
    if (table.length > CACHED_KEYS) {
      guessIds(table, count)
      fetchNumbers(table.keys as Float64Array, count)
    }
    findNumbers(table, count, insert ? from : -1, out)
  }
}

function hashNumbers(count: number): void {
  for (let i = 0; i < count; i++) {
    // Adding zero gives negative zero the bits of zero.
    values[i] += 0
    hashes[i] = mixHash(mixHash(0, halves[2 * i + 1]), halves[2 * i])
  }
}

function fetchNumbers(keys: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) fetched[i] = keys[Math.max(0, guesses[i])]
}

/** `insertAt` is the position of the first key, or -1 to insert nothing. */
function findNumbers(table: KeyTable, count: number, insertAt: number, out: Int32Array): void {
  const { slots, length } = table
  const keys = table.keys as Float64Array
  const mask = slots.length - 1
  const bits = idBits(table)
  for (let i = 0; i < count; i++) {
    const value = values[i]
    out[i] = length
    if (Number.isNaN(value)) continue
    const tag = hashes[i] & ~bits
    for (let slot = hashes[i] & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot] || (insertAt < 0 ? 0 : claim(slots, slot, tag | (insertAt + i)))
      if (held === 0) break
      const id = (held & bits) - 1
      if ((held & ~bits) !== tag || keys[id] !== value) continue
      out[i] = id
      break
    }
  }
}

function textFinder(table: KeyTable, vector: Vector<TextStorage>, insert: boolean): IdReader {
  const { segments, spans } = textsOf(vector.storage)
  const texts = { views: viewsOf(segments), spans }
  const own = table.keys as SpanStorage
  const keys = { views: viewsOf(own.segments), spans: own.spans }
  return (from, count, out) => {
    readSpanNumbers(vector, from, count, numbers)
    hashTexts(texts, count)
    if (table.length > CACHED_KEYS) {
      guessIds(table, count)
      fetchTexts(keys, count)
    }
    findTexts(table, keys, texts, count, insert ? from : -1, out)
  }
}

interface Texts {
  readonly views: readonly DataView[]
  readonly spans: Int32Array
}

function hashTexts({ views, spans }: Texts, count: number): void {
  for (let i = 0; i < count; i++) {
    const span = 3 * numbers[i]
    const segment = spans[span]
    hashes[i] =
      segment === NO_SEGMENT ? 0 : hashBytes(views[segment], spans[span + 1], spans[span + 2])
  }
}

function fetchTexts({ views, spans }: Texts, count: number): void {
  for (let i = 0; i < count; i++) fetched[i] = spans[3 * Math.max(0, guesses[i]) + 2]
  for (let i = 0; i < count; i++) {
    if (guesses[i] < 0) continue
    const view = views[spans[3 * guesses[i]]]
    const start = spans[3 * guesses[i] + 1]
    if (start < fetched[i]) fetched[i] = view.getUint8(start) + view.getUint8(fetched[i] - 1)
  }
}

function findTexts(
  table: KeyTable,
  keys: Texts,
  { views, spans }: Texts,
  count: number,
  insertAt: number,
  out: Int32Array,
): void {
  const { slots, length } = table
  const mask = slots.length - 1
  const bits = idBits(table)
  for (let i = 0; i < count; i++) {
    const span = 3 * numbers[i]
    out[i] = length
    if (spans[span] === NO_SEGMENT) continue
    const view = views[spans[span]]
    const start = spans[span + 1]
    const size = spans[span + 2] - start
    const tag = hashes[i] & ~bits
    const own = insertAt < 0 ? -1 : insertAt + i
    for (let slot = hashes[i] & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot] || (own < 0 ? 0 : claim(slots, slot, tag | own))
      if (held === 0) break
      if ((held & ~bits) !== tag) continue
      const id = (held & bits) - 1
      const keyStart = keys.spans[3 * id + 1]
      if (keys.spans[3 * id + 2] - keyStart !== size) continue
      if (id !== own && !equalBytes(keys.views[keys.spans[3 * id]], keyStart, view, start, size))
        continue
      out[i] = id
      break
    }
  }
}

/** Takes a free slot for `id`. Returns what the slot then holds: another thread may have won it. */
export function claim(slots: Int32Array, slot: number, id: number): number {
  return Atomics.compareExchange(slots, slot, 0, id + 1) || id + 1
}
