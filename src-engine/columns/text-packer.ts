import type { Arena } from './arena.ts'
import { codesType } from './codes.ts'
import { convertCodes } from './convert-codes.ts'
import type { Piece, TextBlock } from './piece.ts'
import { viewOf } from './text-bytes.ts'
import { TextDictionary } from './text-dictionary.ts'
import { doubled, shareBlock, shareTexts, TextList } from './text-list.ts'
import type { Codes } from './vector.ts'

/** A dictionary is judged once it has this many entries, and given up past the caps below. */
const TRIAL_ENTRIES = 1 << 15
/** A column with up to some 500,000 evenly used values repeats more often than this by then. */
const MIN_REPEAT_SHARE = 0.03
const MAX_ENTRIES = 1 << 20
const MAX_BYTES = 64 * 2 ** 20
/** Texts wait up to this size, since a large table is looked up fastest in long bursts. */
const PENDING_BYTES = 2 ** 21
/** A table of fewer entries stays in the cache, and so many texts at once need not wait for it. */
const CACHED_ENTRIES = 8192
const DIRECT_TEXTS = 256
/** Without a dictionary, so many bytes at once are worth a block of their own, and a copy less. */
const DIRECT_BYTES = 16 * 1024

let encoded = Buffer.alloc(1024)

/**
 * Turns one column's texts into pieces on one thread. It keeps a dictionary across pieces for as
 * long as values repeat, and stores them plainly from then on.
 */
export class TextPacker {
  readonly #arena: Arena
  /** The texts of this piece that have no code yet. They follow those that have. */
  readonly #pending = new TextList()
  readonly #blocks: TextBlock[] = []
  /** The texts of this piece that come before the pending ones, once there is no dictionary. */
  readonly #plain: TextBlock[] = []
  #dictionary: TextDictionary | undefined = new TextDictionary()
  #sharedEntries = 0
  #repeats = 0
  #codes: Int32Array = new Int32Array(64)
  #coded = 0
  #bytes: Uint8Array = encoded
  #view = viewOf(encoded)

  constructor(arena: Arena) {
    this.#arena = arena
  }

  /** What the `ends` of the next `addAll` count from. */
  get origin(): number {
    return this.#pending.byteLength
  }

  /** Adds valid UTF-8. Fastest when successive calls pass the same `bytes` object. */
  add(bytes: Uint8Array, start: number, end: number): void {
    if (bytes !== this.#bytes) this.#view = viewOf((this.#bytes = bytes))
    this.#pending.push(this.#view, start, end)
    if (this.#isDue()) this.#encode()
  }

  /** Adds texts that lie end to end. Each of `ends` has `origin` added, and is inverted if missing. */
  addAll(bytes: Uint8Array, ends: Int32Array): void {
    const dictionary = this.#dictionary
    const isFirst = this.#pending.count === 0
    if (isFirst && !dictionary && bytes.length >= DIRECT_BYTES) {
      this.#plain.push(shareBlock({ bytes, ends }, this.#arena))
    } else if (
      isFirst &&
      dictionary &&
      dictionary.count < CACHED_ENTRIES &&
      ends.length >= DIRECT_TEXTS
    ) {
      const at = this.#claimCodes(ends.length)
      dictionary.encodeBlock({ bytes, ends }, this.#codes, at)
    } else {
      this.#pending.pushAll(bytes, ends)
      if (this.#isDue()) this.#encode()
    }
  }

  addString(text: string): void {
    if (3 * text.length > encoded.length) encoded = Buffer.alloc(3 * text.length)
    this.add(encoded, 0, encoded.write(text))
  }

  addMissing(): void {
    this.#pending.pushMissing()
  }

  /** Adds the last value of this piece, which did not come from `addAll`, `count` more times. */
  repeat(count: number): void {
    let left = count
    for (; left > 0 && this.#pending.count > 0; left--) {
      this.#pending.repeat()
      if (this.#isDue()) this.#encode()
    }
    if (left === 0) return
    const at = this.#claimCodes(left)
    this.#codes.fill(this.#codes[at - 1], at, at + left)
    this.#repeats += left
  }

  /** The values added since the last call. Any piece may be thrown away unused. */
  finishPiece(): Piece {
    const dictionary = this.#dictionary
    if (!dictionary) {
      const blocks = this.#plain.splice(0)
      if (this.#pending.count > 0) blocks.push(shareTexts(this.#pending, 0, this.#arena))
      this.#pending.clear()
      const length = blocks.reduce((count, { ends }) => count + ends.length, 0)
      return { form: 'plain-text', length, blocks }
    }
    this.#encode()
    if (dictionary.count > this.#sharedEntries) {
      this.#blocks.push(dictionary.share(this.#sharedEntries, this.#arena))
      this.#sharedEntries = dictionary.count
    }
    const length = this.#coded
    const codes = this.#arena.scratch.allocate<Codes>(codesType(dictionary.count + 1), length)
    convertCodes(this.#codes, codes)
    this.#coded = 0
    if (!this.#paysOff(dictionary)) this.close()
    return { form: 'coded-text', length, codes, dictionary: this.#blocks }
  }

  /** Gives up the dictionary, right after a piece. Any later texts are stored plainly. */
  close(): void {
    this.#dictionary?.close()
    this.#dictionary = undefined
  }

  #isDue(): boolean {
    return this.#pending.byteLength > PENDING_BYTES && this.#dictionary !== undefined
  }

  #encode(): void {
    const at = this.#claimCodes(this.#pending.count)
    this.#dictionary!.encode(this.#pending, this.#codes, at)
    this.#pending.clear()
  }

  #claimCodes(count: number): number {
    while (this.#coded + count > this.#codes.length) this.#codes = doubled(this.#codes)
    return (this.#coded += count) - count
  }

  #paysOff({ count, byteLength, lookups }: TextDictionary): boolean {
    if (count > MAX_ENTRIES || byteLength > MAX_BYTES) return false
    // Repeats should grow with the rows seen, so the share asked for does too.
    const expected = Math.min(0.5, (MIN_REPEAT_SHARE * count) / TRIAL_ENTRIES)
    return count < TRIAL_ENTRIES || 1 - count / (lookups + this.#repeats) >= expected
  }
}
