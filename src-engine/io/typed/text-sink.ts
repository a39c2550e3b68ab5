import type { Arena } from '../../columns/arena.ts'
import { codesType } from '../../columns/codes.ts'
import { convertCodes } from '../../columns/convert-codes.ts'
import type { TextBlock } from '../../columns/piece.ts'
import { TextDictionary } from '../../columns/text-dictionary.ts'
import { shareTexts, startOf, type Texts } from '../../columns/text-list.ts'
import type { Codes } from '../../columns/vector.ts'
import type { Batch, Values } from './batch.ts'
import type { ColumnBuilder } from './column-builder.ts'
import { lookUp } from './look-up.ts'
import type { Rooms } from './rooms.ts'
import type { Sink } from './sink.ts'
import { toTexts, type Spelled } from './to-texts.ts'

/** A dictionary is kept up to this size whatever its use, and never past the caps below. */
const TRIAL_ENTRIES = 1 << 14
const MAX_ENTRIES = 1 << 20
const MAX_BYTES = 64 * 2 ** 20
/** Writers keep a dictionary for values that repeat. Without one, ours must do better than this. */
const MAX_NEW_SHARE = 0.5

/** The entries that a piece's codes stand for. */
interface Entries {
  readonly blocks: TextBlock[]
  count: number
}

/**
 * Turns batches into pieces of text. One thread's batches of a column share a dictionary while it
 * pays off. From then on, texts are copied as they are, and so are the file's own dictionaries.
 */
export class TextSink implements Sink {
  readonly #rooms: Rooms
  readonly #builder: ColumnBuilder
  readonly #arena: Arena
  readonly #capacity: number
  readonly #mostEntries: number
  #shared: TextDictionary | undefined
  #entries: Entries = { blocks: [], count: 0 }
  #rows = 0
  /** The file's dictionary whose codes are in the room for them. */
  #known: Values | undefined
  /** The piece in hand has either codes or blocks. */
  #coded = 0
  readonly #blocks: TextBlock[] = []

  /** No batch may have more rows than a piece's `capacity`. */
  constructor(
    rooms: Rooms,
    builder: ColumnBuilder,
    arena: Arena,
    capacity: number,
    mostEntries: number,
  ) {
    this.#shared = mostEntries > 0 ? new TextDictionary() : undefined
    this.#mostEntries = mostEntries
    this.#rooms = rooms
    this.#builder = builder
    this.#arena = arena
    this.#capacity = capacity
  }

  add(batch: Batch): void {
    if (this.#coded + batch.count > this.#capacity) this.flush()
    if (batch.dictionary) this.#addCoded(batch, batch.dictionary)
    else this.#addTexts(batch)
    this.#rows += batch.count
  }

  flush(): void {
    const { pieces } = this.#builder
    const blocks = this.#blocks.splice(0)
    const plain = blocks.reduce((sum, { ends }) => sum + ends.length, 0)
    if (plain > 0) pieces.push({ form: 'plain-text', length: plain, blocks })
    const length = this.#coded
    if (length === 0) return
    const entries = this.#entries
    if (this.#shared && this.#shared.count > entries.count) {
      entries.blocks.push(this.#shared.share(entries.count, this.#arena))
      entries.count = this.#shared.count
    }
    const codes = this.#arena.scratch.allocate<Codes>(codesType(entries.count + 1), length)
    convertCodes(this.#rooms.words(this.#codes(), length), codes)
    pieces.push({ form: 'coded-text', length, codes, dictionary: entries.blocks })
    this.#coded = 0
  }

  #addTexts({ count, levels, full, values }: Batch): void {
    const rooms = this.#rooms
    const spelled = toTexts(rooms, values, this.#builder.leaf.scalar, count)
    rooms.wasm.spreadEnds(spelled.offsets, values.count, levels, full, count)
    const texts = this.#textsOf(spelled, count)
    this.#judge(texts, MAX_NEW_SHARE * this.#rows)
    if (this.#shared) {
      this.#shared.encode(texts, rooms.words(this.#codes(), this.#capacity), this.#coded)
      this.#coded += count
    } else {
      if (this.#coded > 0) this.flush()
      this.#blocks.push(shareTexts(texts, 0, this.#arena))
    }
  }

  #addCoded(batch: Batch, dictionary: Values): void {
    const mapping = this.#rooms.get('entries', 4 * dictionary.count + 4)
    if (this.#known !== dictionary) this.#learn(dictionary, mapping)
    if (this.#blocks.length > 0) this.flush()
    lookUp(this.#rooms, batch, mapping, 4, this.#codes() + 4 * this.#coded)
    this.#coded += batch.count
  }

  /** Writes the code of each of its entries to `mapping`, and then that of a missing value. */
  #learn(dictionary: Values, mapping: number): void {
    const { count } = dictionary
    const spelled = toTexts(this.#rooms, dictionary, this.#builder.leaf.scalar, count)
    const texts = this.#textsOf(spelled, count)
    const codes = this.#rooms.words(mapping, count + 1)
    codes[count] = 0
    this.#known = dictionary
    this.#judge(texts, 0.9 * this.#rows)
    if (this.#shared) return this.#shared.encode(texts, codes, 0)
    this.flush()
    this.#entries = { blocks: [shareTexts(texts, 0, this.#arena)], count }
    for (let i = 0; i < count; i++) codes[i] = i + 1
  }

  /** Gives up the shared dictionary if it has more than `most` entries, or `next` might not fit. */
  #judge(next: Texts, most: number): void {
    const shared = this.#shared
    if (!shared) return
    const fits =
      Math.max(shared.count, next.count) <= this.#mostEntries &&
      shared.count + next.count <= MAX_ENTRIES &&
      shared.byteLength + startOf(next, next.count) <= MAX_BYTES
    if (fits && (shared.count < TRIAL_ENTRIES || shared.count <= most)) return
    this.flush()
    shared.close()
    this.#shared = undefined
  }

  #codes(): number {
    return this.#rooms.get('codes', 4 * this.#capacity)
  }

  #textsOf({ at, offsets }: Spelled, count: number): Texts {
    const { bytes } = this.#rooms.memory
    return { count, bytes: bytes.subarray(at), offsets: this.#rooms.words(offsets, count + 1) }
  }
}
