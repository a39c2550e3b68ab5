import { copyMemory } from '../../runtime/copy-memory.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { MAX_BUFFER_BYTES, requireMemory } from '../../runtime/memory.ts'
import { host, machine, prepareMachine } from './machine.ts'

/** Bytes in front of each printed cell, which hold its length. */
export const CELL_HEADER = 4

/** A field stops short of a full batch once it has printed this much, so huge cells come singly. */
export const FIELD_BYTES = 1 << 18

/** Printers store whole words, so they may touch this many bytes past what they keep. */
const SLACK = 64
const SPARE_BYTES = 1 << 20

/** Prints positions from `from` as field `field` of its batch, and returns how many: 1 to `count`. */
export type FieldPrinter = (field: number, from: number, count: number) => number

/**
 * The printed cells of a few rows, made a field at a time and then joined a row at a time. A batch
 * takes over its thread's WebAssembly memory, so only the newest one may be used.
 *
 * A cell is a length and that many bytes. Fixed cells are placed first, and outlast `clear`.
 */
export class CellBatch {
  readonly fieldCount: number
  /** The whole memory, and where its free part starts. `reserve` may replace every view. */
  bytes!: Buffer
  view!: DataView
  length: number
  /** A field's input: its numbers, or the start and end of each text. */
  numbers!: Float64Array
  spans!: Int32Array
  /** For each row, how many of its cells were guarded. */
  guards!: Int32Array
  /** Where each cell starts, row after row. */
  starts!: Int32Array
  /** At least the total length of the batch's cells. */
  printedBytes = 0
  readonly #startCount: number
  #fixedEnd: number

  constructor(fieldCount: number, rows: number = BATCH_ROWS) {
    prepareMachine()
    this.fieldCount = fieldCount
    this.#startCount = rows * fieldCount
    this.length = this.#fixedEnd = machine.free.value + 12 * BATCH_ROWS + 4 * this.#startCount
    this.#fit(this.length)
  }

  reserve(count: number): void {
    if (this.length + count + SLACK > this.bytes.length) this.#fit(this.length + count)
  }

  /** Adds fixed bytes, and returns where they are. */
  place(bytes: Uint8Array): number {
    const at = this.copyIn(bytes)
    this.#fixedEnd = this.length
    return at
  }

  placeWords(words: readonly number[]): number {
    return this.place(new Uint8Array(Int32Array.from(words).buffer))
  }

  placeCell(text: string): number {
    const cell = this.length
    const length = Buffer.byteLength(text)
    this.reserve(CELL_HEADER + length)
    this.view.setInt32(cell, length, true)
    this.bytes.write(text, cell + CELL_HEADER)
    this.#fixedEnd = this.length += CELL_HEADER + length
    return cell
  }

  /** Adds bytes until the next `clear`, and returns where they are. */
  copyIn(bytes: Uint8Array): number {
    this.reserve(bytes.length)
    const at = this.length
    copyMemory(bytes, 0, bytes.length, this.bytes, at)
    this.length = at + bytes.length
    return at
  }

  /** Takes the cells up to `end`, which were printed at `length`. */
  keep(end: number): void {
    this.printedBytes += end - this.length
    this.length = end
  }

  clear(): void {
    this.length = this.#fixedEnd
    this.printedBytes = 0
    this.guards.fill(0)
  }

  #fit(needed: number): void {
    const missing = needed + SLACK - machine.memory.buffer.byteLength
    if (missing > 0) {
      if (needed > MAX_BUFFER_BYTES) throw new OctopusError('limit', 'A row is too long to write.')
      requireMemory(missing)
      host.reserve(needed + SPARE_BYTES)
    }
    const { buffer } = machine.memory
    const first = machine.free.value
    this.bytes = Buffer.from(buffer)
    this.view = new DataView(buffer)
    this.numbers = new Float64Array(buffer, first, BATCH_ROWS)
    this.spans = new Int32Array(buffer, first, 2 * BATCH_ROWS)
    this.guards = new Int32Array(buffer, first + 8 * BATCH_ROWS, BATCH_ROWS)
    this.starts = new Int32Array(buffer, first + 12 * BATCH_ROWS, this.#startCount)
  }
}

/** Prints positions `from`..`to` as the only field of `batch`, pausing each time it is full. */
export function* printAll(
  batch: CellBatch,
  print: FieldPrinter,
  from: number,
  to: number,
): Generator<{ from: number; count: number }> {
  while (from < to) {
    batch.clear()
    const count = print(0, from, Math.min(BATCH_ROWS, to - from))
    yield { from, count }
    from += count
  }
}
