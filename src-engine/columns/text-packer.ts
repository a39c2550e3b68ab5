import type { Arena } from './arena.ts'
import { codesType, writeCodes } from './codes.ts'
import type { Piece, TextBlock } from './piece.ts'
import { viewOf } from './text-bytes.ts'
import { TextDictionary } from './text-dictionary.ts'
import { doubled, TextList } from './text-list.ts'
import type { Codes } from './vector.ts'

/** A dictionary is judged once it has this many entries, and given up past the caps below. */
const TRIAL_ENTRIES = 1 << 15
/** A column with up to some 500,000 evenly used values repeats more often than this by then. */
const MIN_REPEAT_SHARE = 0.03
const MAX_ENTRIES = 1 << 20
const MAX_BYTES = 64 * 2 ** 20

let encoded = Buffer.alloc(1024)

/**
 * Turns one column's texts into pieces on one thread. It keeps a dictionary across pieces for as
 * long as values repeat, and stores them plainly from then on.
 */
export class TextPacker {
  readonly #arena: Arena
  readonly #plain = new TextList()
  readonly #blocks: TextBlock[] = []
  #dictionary: TextDictionary | undefined = new TextDictionary()
  #sharedEntries = 0
  #valuesSeen = 0
  #codes: Int32Array = new Int32Array(64)
  #length = 0
  #bytes: Uint8Array = encoded
  #view = viewOf(encoded)

  constructor(arena: Arena) {
    this.#arena = arena
  }

  /** Adds valid UTF-8. Fastest when successive calls pass the same `bytes` object. */
  add(bytes: Uint8Array, start: number, end: number): void {
    if (bytes !== this.#bytes) this.#view = viewOf((this.#bytes = bytes))
    if (!this.#dictionary) return this.#plain.push(this.#view, start, end)
    this.#valuesSeen++
    this.#pushCode(this.#dictionary.codeOf(this.#view, start, end))
  }

  /** Adds a text for each start and end in `places`. A start of 0 is a missing value. */
  addAll(bytes: Uint8Array, places: Int32Array): void {
    if (bytes !== this.#bytes) this.#view = viewOf((this.#bytes = bytes))
    if (!this.#dictionary) return this.#plain.pushAll(this.#view, places)
    const end = this.#length + places.length / 2
    while (end > this.#codes.length) this.#codes = doubled(this.#codes)
    const codes = this.#codes.subarray(this.#length, end)
    this.#dictionary.codesOf(this.#view, places, codes)
    for (let i = 0; i < codes.length; i++) this.#valuesSeen += +(codes[i] !== 0)
    this.#length = end
  }

  addString(text: string): void {
    if (3 * text.length > encoded.length) encoded = Buffer.alloc(3 * text.length)
    this.add(encoded, 0, encoded.write(text))
  }

  addMissing(): void {
    if (this.#dictionary) this.#pushCode(0)
    else this.#plain.pushMissing()
  }

  /** Adds the last value of this piece `count` more times. */
  repeat(count: number): void {
    for (let i = 0; i < count; i++) {
      if (this.#dictionary) this.#pushCode(this.#codes[this.#length - 1])
      else this.#plain.repeat()
    }
    this.#valuesSeen += count
  }

  /** The values added since the last call. Any piece may be thrown away unused. */
  finishPiece(): Piece {
    if (!this.#dictionary) {
      const block = this.#plain.share(0, this.#arena)
      this.#plain.clear()
      return { form: 'plain-text', length: block.ends.length, ...block }
    }
    const { texts } = this.#dictionary
    if (texts.count > this.#sharedEntries) {
      this.#blocks.push(texts.share(this.#sharedEntries, this.#arena))
      this.#sharedEntries = texts.count
    }
    const length = this.#length
    const codes = this.#arena.scratch.allocate<Codes>(codesType(texts.count + 1), length)
    writeCodes(codes, 0, length, this.#codes)
    this.#length = 0
    if (!this.#paysOff(texts)) this.#dictionary = undefined
    return { form: 'coded-text', length, codes, dictionary: this.#blocks }
  }

  #pushCode(code: number): void {
    if (this.#length === this.#codes.length) this.#codes = doubled(this.#codes)
    this.#codes[this.#length++] = code
  }

  #paysOff({ count, byteLength }: TextList): boolean {
    if (count > MAX_ENTRIES || byteLength > MAX_BYTES) return false
    // Repeats should grow with the rows seen, so the share asked for does too.
    const expected = Math.min(0.5, (MIN_REPEAT_SHARE * count) / TRIAL_ENTRIES)
    return count < TRIAL_ENTRIES || 1 - count / this.#valuesSeen >= expected
  }
}
