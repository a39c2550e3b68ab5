import type { Arena } from './arena.ts'
import { BATCH_TEXTS, CODES, DictionarySpace, OFFSETS } from './dictionary-space.ts'
import type { TextBlock } from './piece.ts'
import { shareTexts, startOf, type Texts } from './text-list.ts'

/** Where the parts of a table lie: see assembly/dictionary.ts. */
interface Layout {
  readonly space: DictionarySpace
  /** The entries and the bytes of text that there is room for. */
  readonly capacity: number
  readonly byteCapacity: number
  readonly slots: number
  readonly heads: number
  readonly bounds: number
  readonly texts: number
}

const SLOTS_PER_ENTRY = 2
const MAX_SPARE_BYTES = 256 * 2 ** 20

/** Numbers distinct texts from 1, in the order they are first seen. */
export class TextDictionary {
  count = 0
  byteLength = 0
  /** How many texts were looked up, missing ones aside. */
  lookups = 0
  #layout: Layout | undefined

  /** Writes each text's code to `out` from `at` on, and 0 for a missing one. */
  encode(texts: Texts, out: Int32Array, at: number): void {
    for (let from = 0; from < texts.count; from += BATCH_TEXTS) {
      const count = Math.min(BATCH_TEXTS, texts.count - from)
      this.#reserve(count, startOf(texts, from + count) - startOf(texts, from))
      const { words, loops } = this.#encodeBatch(texts, from, count)
      out.set(words.subarray(CODES / 4, CODES / 4 + count), at + from)
      this.lookups += count - loops.missingCount.value
    }
  }

  /** Copies the entries after the first `skipped` into shared memory. */
  share(skipped: number, arena: Arena): TextBlock {
    this.#reserve(0, 0)
    return shareTexts(this.#entries(this.#layout!), skipped, arena)
  }

  /**
   * The entries in code point order, and the code that each old one has there. Valid until a
   * dictionary is used again.
   */
  inOrder(): TextBlock & { readonly codes: Int32Array } {
    this.#reserve(0, 0)
    const { count, byteLength } = this
    const { space, bounds } = this.#layout!
    const work = space.take(12 * count + 4 + space.loops.orderStackBytes.value)
    const out = space.take(byteLength)
    space.loops.orderTexts(bounds, count, work, out)
    const words = space.words.subarray(work / 4)
    return {
      bytes: space.bytes.subarray(out, out + byteLength),
      ends: words.subarray(0, count),
      codes: words.subarray(count, 2 * count + 1),
    }
  }

  #entries({ space, bounds }: Layout): Texts {
    return { count: this.count, bytes: space.bytes, offsets: space.words.subarray(bounds / 4) }
  }

  #encodeBatch(texts: Texts, from: number, count: number): DictionarySpace {
    const layout = this.#layout!
    const { space, slots, heads, bounds } = layout
    const start = startOf(texts, from)
    const tail = layout.texts + this.byteLength
    space.bytes.set(texts.bytes.subarray(start, startOf(texts, from + count)), tail)
    space.words.set(texts.offsets.subarray(from, from + count + 1), OFFSETS / 4)
    const mask = SLOTS_PER_ENTRY * layout.capacity - 1
    const table = [slots, mask, heads, bounds, this.count] as const
    this.count = space.loops.encodeTexts(...table, tail - start, OFFSETS, count, CODES)
    this.byteLength = space.words[bounds / 4 + this.count] - layout.texts
    return space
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
    this.#layout = layOut(capacity, byteCapacity, old?.space)
    if (!old) return
    const entries = this.#entries(old)
    this.count = this.byteLength = 0
    for (let from = 0; from < entries.count; from += BATCH_TEXTS) {
      this.#encodeBatch(entries, from, Math.min(BATCH_TEXTS, entries.count - from))
    }
  }
}

function layOut(capacity: number, byteCapacity: number, home?: DictionarySpace): Layout {
  const sizes = [4 * SLOTS_PER_ENTRY * capacity, 16 * capacity, 4 * capacity, byteCapacity]
  const total = sizes.reduce((sum, size) => sum + size)
  const space = DictionarySpace.for(total, home)
  const [slots, heads, bounds, texts] = sizes.map((size) => space.take(size))
  space.words[bounds / 4] = texts
  return { space, capacity, byteCapacity, slots, heads, bounds, texts }
}
