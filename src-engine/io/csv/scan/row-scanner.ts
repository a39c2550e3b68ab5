import type { TextBlock } from '../../../columns/piece.ts'
import { LIMITS } from '../../limits.ts'
import type { Source } from '../../read-options.ts'
import { checkUtf8 } from '../../source/check-utf8.ts'
import { readRange } from '../../source/read-range.ts'
import type { Dialect, RowShape } from '../dialect.ts'
import { dropSpaces } from './drop-spaces.ts'
import { Heap } from './heap.ts'
import { setDialect } from './set-dialect.ts'
import { NEEDS_BYTES, NEEDS_CAPACITY, UNCLOSED_QUOTE } from './status.ts'

/** Why a scan ended before its stop. */
export type Trouble = 'unclosed-quote' | 'too-long' | 'too-wide'

/** How many rows have some oddity, and the lines of the first ones. */
export interface Note {
  readonly count: number
  readonly lines: readonly number[]
}
export const NOTE_KINDS = [
  'short',
  'long',
  'strayQuote',
  'backslashQuote',
  'openQuote',
  'skipped',
  'blank',
  'misaligned',
] as const
export type Notes = Partial<Record<(typeof NOTE_KINDS)[number], Note>>
export const LINES_NOTED = 20

export interface ScanRange {
  /** The rows that start at these offsets are taken; the last of them may end beyond `stop`. */
  readonly start: number
  readonly stop: number
  /** The longest row to follow. */
  readonly rowBytes: number
}

const NOTE_WORDS = 32
/** Words in a row's record before the end of its first cell. */
const HEAD_WORDS = 3
/** A larger block would leave the caches while its columns are read, and a smaller one cost more calls. */
const BLOCK_CELLS = 49_152
/** Wide rows make larger blocks all the same, since each column of a block costs a few calls. */
const WIDE_BLOCK = { rows: 512, cells: 262_144, leastRows: 32 }
/** Read beyond the stop at once, since the last row usually ends there. */
const OVERRUN_BYTES = 4096

/** Splits a range of a file into blocks of rows. Lines are counted from 0 at its start. */
export class RowScanner {
  readonly heap: Heap = Heap.open()
  /** The current block: its rows, and the columns that any of them has a value in or must have. */
  rows = 0
  width = 0
  /** The bytes from one row's record to the next. */
  stride = 0
  /** Room for six words a row. */
  scratch = 0
  /** Where the next row starts. */
  offset: number
  line = 0
  trouble: Trouble | undefined

  readonly #source: Source
  readonly #range: ScanRange
  readonly #shape: RowShape
  readonly #dialect: Dialect
  readonly #gap: number
  /** Where padded cells are copied to. */
  #copy = { address: 0, size: 0 }
  /** The row whose open quote was followed as far as any cell may reach. */
  #gaveUpAt = -1
  #capacity: number
  #blockBytes = 0
  #records = 0
  #recordWords = 0
  /** The loaded bytes are the file's `#from`..`#to`, and an offset plus `#shift` is an address. */
  #from = 0
  #to = 0
  #shift = 0

  constructor(source: Source, dialect: Dialect, shape: RowShape, range: ScanRange) {
    this.#source = source
    this.#range = range
    this.#shape = shape
    this.#capacity = Math.max(1, shape.required)
    this.offset = range.start
    this.#dialect = dialect
    this.#gap = setDialect(this.heap, dialect)
    this.heap.wasm.resetNotes()
    if (range.start < range.stop) this.#load(range.stop + OVERRUN_BYTES)
  }

  /** Moves to the next block, of at most `maxRows`. False if there is none. */
  next(maxRows = Infinity): boolean {
    const { wasm } = this.heap
    while (this.offset < this.#range.stop && !this.trouble && maxRows > 0) {
      const start = this.offset + this.#shift
      this.#tokenize(maxRows)
      const end = wasm.next.value
      checkUtf8(this.heap.bytes.subarray(start, end))
      this.#blockBytes = end - start
      this.offset = end - this.#shift
      this.line = wasm.line.value
      this.width = wasm.usedWidth.value
      const status = wasm.status.value
      if (status === UNCLOSED_QUOTE && !this.#source.partial) this.trouble = 'unclosed-quote'
      // The block must be read before its text or its records are moved.
      else if (this.rows > 0) this.#capacity = Math.max(1, wasm.widestRow.value)
      else if (status === NEEDS_CAPACITY) this.#widen()
      else if (status === NEEDS_BYTES && this.#to < this.#source.end) this.#loadMore()
      else if (status !== 0) return false
      if (this.rows > 0) return true
    }
    return false
  }

  /** The address that the column readers take. */
  column(index: number): number {
    return this.#records + 4 * (HEAD_WORDS - 1 + index)
  }

  /** A column's texts as `TextPacker.addAll` takes them. Valid until the heap is used again. */
  texts(index: number, origin: number): TextBlock {
    const { heap, rows, scratch } = this
    const out = heap.take(this.#blockBytes)
    const length = heap.wasm.gatherTexts(
      this.column(index),
      this.stride,
      rows,
      out,
      scratch,
      origin,
    )
    heap.giveBack(out)
    const { buffer } = heap.words
    const block = {
      bytes: new Uint8Array(buffer, out, length),
      ends: new Int32Array(buffer, scratch, rows),
    }
    return this.#dialect.dropsSpace && index > 0 ? dropSpaces(block, origin) : block
  }

  lineOf(row: number): number {
    return this.heap.words[(this.#records + row * this.stride) >> 2]
  }

  cellCountOf(row: number): number {
    return this.heap.words[((this.#records + row * this.stride) >> 2) + 1]
  }

  offsetOf(row: number): number {
    const start = this.heap.words[(this.column(0) + row * this.stride) >> 2] + this.#gap
    return (this.#dialect.split ? this.heap.bytes.readInt32LE(start - 4) : start) - this.#shift
  }

  /** The oddities so far. */
  notes(): Notes {
    const { wasm, words } = this.heap
    const notes: Notes = {}
    for (const [index, kind] of NOTE_KINDS.entries()) {
      const at = (wasm.notes.value >> 2) + index * NOTE_WORDS
      const count = words[at]
      const lines = words.subarray(at + 1, at + 1 + Math.min(count, LINES_NOTED))
      if (count > 0) notes[kind] = { count, lines: [...lines] }
    }
    return notes
  }

  #tokenize(maxRows: number): void {
    const { heap } = this
    const rowWords = this.#capacity + HEAD_WORDS
    const rows = blockRows(rowWords)
    if (rows * rowWords > this.#recordWords) {
      this.#recordWords = Math.max(BLOCK_CELLS, rows * rowWords)
      this.#records = heap.take(4 * this.#recordWords)
      this.scratch ||= heap.take(12 * BLOCK_CELLS)
    }
    this.stride = 4 * rowWords
    const block = [
      this.offset + this.#shift,
      Math.min(this.#range.stop, this.#to + 1) + this.#shift,
      this.#to + this.#shift,
      this.#to === this.#source.end && !this.#source.partial,
      this.line,
      this.#records,
      Math.min(rows, maxRows),
      this.#capacity,
      this.#shape.required,
      this.#shape.allowed,
    ] as const
    this.rows = this.#dialect.split
      ? heap.wasm.cutLines(...block, this.#roomForCopy())
      : heap.wasm.tokenize(...block, this.#gaveUpAt === this.offset)
  }

  #roomForCopy(): number {
    const size = this.#to - this.#from + 4 * this.#recordWords
    if (size > this.#copy.size) this.#copy = { address: this.heap.take(size), size }
    return this.#copy.address
  }

  #widen(): void {
    if (this.#capacity >= LIMITS.columns) this.trouble = 'too-wide'
    this.#capacity = Math.min(LIMITS.columns, 2 * this.#capacity)
  }

  #loadMore(): void {
    const loaded = this.#to - Math.max(this.#from, this.offset)
    const { rowBytes } = this.#range
    const mayGiveUp = !this.#dialect.firstRules && rowBytes >= LIMITS.cellBytes
    if (loaded <= rowBytes) this.#load(this.offset + Math.min(8 * loaded, rowBytes) + OVERRUN_BYTES)
    else if (mayGiveUp && this.#gaveUpAt !== this.offset) this.#gaveUpAt = this.offset
    else this.trouble = 'too-long'
  }

  #load(end: number): void {
    this.#from = this.offset
    this.#to = Math.min(end, this.#source.end)
    const length = this.#to - this.#from
    const address = this.heap.take(length + 1)
    this.#shift = address - this.#from
    const { bytes } = this.heap
    readRange(this.#source, this.#from, this.#to, bytes.subarray(address))
    bytes[address + length] = 0x0a
  }
}

function blockRows(rowWords: number): number {
  const wide = Math.min(WIDE_BLOCK.rows, WIDE_BLOCK.cells / rowWords)
  return Math.floor(Math.max(BLOCK_CELLS / rowWords, wide, WIDE_BLOCK.leastRows))
}
