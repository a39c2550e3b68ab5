import { copyInto, copyMemory } from '../runtime/copy-memory.ts'
import { MARGIN } from '../runtime/wasm-memory.ts'
import { freeBlock, type Block } from '../runtime/wasm.ts'
import type { Arena } from './arena.ts'
import { loopsHost, type Loops } from './loops.ts'
import type { TextBlock } from './piece.ts'
import { shareTexts, startOf, type Texts } from './text-list.ts'

/** Where the parts of a table lie: see assembly/dictionary.ts. */
interface Layout {
  readonly block: Block<Loops>
  /** The entries and the bytes of text that there is room for. */
  readonly capacity: number
  readonly byteCapacity: number
  readonly slots: number
  readonly heads: number
  readonly bounds: number
  readonly texts: number
}

/** Texts that are looked up in one call. */
const BATCH_TEXTS = 1024
const SLOTS_PER_ENTRY = 2
const MAX_SPARE_BYTES = 256 * 2 ** 20
/** Sorting a dictionary this small costs nothing, however seldom its entries repeat. */
const SMALL_DICTIONARY = 1024
/** One thread sorts the entries, so more than these must repeat more often to be worth it. */
const LARGE_DICTIONARY = 1 << 16

/** A column whose threads' dictionaries have more entries in all is stored without one. */
export function mostEntries(rowCount: number): number {
  return Math.max(SMALL_DICTIONARY, Math.min(0.75 * rowCount, LARGE_DICTIONARY), rowCount / 3)
}

/** Numbers distinct texts from 1, in the order they are first seen. */
export class TextDictionary {
  count = 0
  byteLength = 0
  /** How many texts were looked up, missing ones aside. */
  lookups = 0
  #layout: Layout | undefined
  #ordered: Block<Loops> | undefined

  /** Makes room for this many entries at once, so that it need not move on the way there. */
  expect(count: number, bytes: number): void {
    this.#reserve(count, bytes)
  }

  /** Writes each text's code to `out` from `at` on, and 0 for a missing one. */
  encode(texts: Texts, out: Int32Array, at: number): void {
    this.encodeBlock(blockOf(texts), out, at, startOf(texts, 0))
  }

  /** The same, for a block whose first text starts at `start`. */
  encodeBlock({ bytes, ends }: TextBlock, out: Int32Array, at: number, start = 0): void {
    for (let from = 0; from < ends.length; from += BATCH_TEXTS) {
      const batch = ends.subarray(from, from + BATCH_TEXTS)
      const end = lastEnd(batch)
      this.#reserve(batch.length, end - start)
      const codes = this.#encodeBatch(bytes, start, batch) / 4
      const { wasm, memory } = this.#layout!.block
      copyInto(out, memory.words.subarray(codes, codes + batch.length), at + from)
      this.lookups += batch.length - wasm.missingCount.value
      start = end
    }
  }

  /** Copies the entries after the first `skipped` into shared memory. */
  share(skipped: number, arena: Arena): TextBlock {
    this.#reserve(0, 0)
    return shareTexts(this.#entries(this.#layout!), skipped, arena)
  }

  /** The entries in code point order, and the code that each old one has there. Valid until `close`. */
  inOrder(): TextBlock & { readonly codes: Int32Array } {
    this.#reserve(0, 0)
    const { count, byteLength } = this
    const { block, bounds } = this.#layout!
    const { wasm, memory } = block
    const workBytes = 12 * count + 4 + wasm.orderStackBytes.value + MARGIN
    const work = (this.#ordered = loopsHost.takeIn(memory, workBytes + byteLength)).at
    const out = work + workBytes
    wasm.orderTexts(bounds, count, work, out)
    const words = memory.words.subarray(work / 4)
    return {
      bytes: memory.bytes.subarray(out, out + byteLength),
      ends: words.subarray(0, count),
      codes: words.subarray(count, 2 * count + 1),
    }
  }

  /** Lets others use its memory sooner than the end of the job, or a collection, would. */
  close(): void {
    for (const block of [this.#layout?.block, this.#ordered]) if (block) freeBlock(block)
  }

  #entries({ block: { memory }, bounds }: Layout): Texts {
    return { count: this.count, bytes: memory.bytes, offsets: memory.words.subarray(bounds / 4) }
  }

  /** Returns the address of the codes. */
  #encodeBatch(bytes: Uint8Array, start: number, ends: Int32Array): number {
    const layout = this.#layout!
    const { block, slots, heads, bounds } = layout
    const { wasm, memory } = block
    const tail = layout.texts + this.byteLength
    const offsets = wasm.batchRoom.value
    const codes = offsets + 4 * BATCH_TEXTS + 16
    const isHere = bytes.buffer === memory.buffer
    if (!isHere) copyMemory(bytes, start, lastEnd(ends), memory.bytes, tail)
    memory.words[offsets / 4] = start
    copyMemory(ends, 0, ends.length, memory.bytes, offsets + 4)
    const mask = SLOTS_PER_ENTRY * layout.capacity - 1
    this.count = wasm.encodeTexts(
      slots,
      mask,
      heads,
      bounds,
      this.count,
      isHere ? bytes.byteOffset : tail - start,
      offsets,
      ends.length,
      codes,
    )
    this.byteLength = memory.words[bounds / 4 + this.count] - layout.texts
    return codes
  }

  /** Makes room for a batch of which every text is new. */
  #reserve(count: number, bytes: number): void {
    const old = this.#layout
    const wanted = this.count + count + 1
    const wantedBytes = this.byteLength + bytes
    if (old && wanted <= old.capacity && wantedBytes <= old.byteCapacity) return
    // While most texts are new, the next move would come soon.
    const growth = this.count > BATCH_TEXTS && this.count > this.lookups / 2 ? 2 : 1
    const least = 2 ** Math.ceil(Math.log2(wanted))
    const capacity = old && wanted <= old.capacity ? old.capacity : growth * least
    // Text that grows as the entries do then never needs a move of its own.
    const byteCapacity =
      wantedBytes + Math.min(MAX_SPARE_BYTES, Math.ceil((2.5 * growth - 1) * wantedBytes))
    this.#layout = layOut(capacity, byteCapacity, old?.block)
    if (!old) return
    const entries = this.#entries(old)
    this.count = this.byteLength = 0
    const { bytes: texts, ends } = blockOf(entries)
    for (let from = 0; from < entries.count; from += BATCH_TEXTS) {
      this.#encodeBatch(texts, startOf(entries, from), ends.subarray(from, from + BATCH_TEXTS))
    }
    freeBlock(old.block)
  }
}

function blockOf({ bytes, offsets, count }: Texts): TextBlock {
  return { bytes, ends: offsets.subarray(1, count + 1) }
}

function lastEnd(ends: Int32Array): number {
  const end = ends[ends.length - 1]
  return end < 0 ? ~end : end
}

function layOut(capacity: number, byteCapacity: number, near?: Block<Loops>): Layout {
  const sizes = [4 * SLOTS_PER_ENTRY * capacity, 16 * capacity, 4 * capacity, byteCapacity].map(
    (size) => Math.ceil(size / 16) * 16 + MARGIN,
  )
  const total = sizes.reduce((sum, size) => sum + size)
  const block = loopsHost.take(total, near)
  let top = block.at
  const [slots, heads, bounds, texts] = sizes.map((size) => (top += size) - size)
  // Every slot, and the head of code 0.
  block.memory.zero(slots, heads + 16)
  block.memory.words[bounds / 4] = texts
  return { block, capacity, byteCapacity, slots, heads, bounds, texts }
}
