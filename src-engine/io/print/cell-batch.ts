import { copyMemory } from '../../runtime/copy-memory.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { MAX_BUFFER_BYTES } from '../../runtime/memory.ts'
import { freeBlock, type Block } from '../../runtime/wasm.ts'
import { host, prepareMachine, type Machine } from './machine.ts'

/** Bytes in front of each printed cell, which hold its length. */
export const CELL_HEADER = 4

/** A field stops short of a full batch once it has printed this much, so huge cells come singly. */
export const FIELD_BYTES = 1 << 18

const SPARE_BYTES = 1 << 20

/** The blocks of the newest batch. */
let blocks: Block<Machine>[] = []

/** Prints positions from `from` as field `field` of its batch, and returns how many: 1 to `count`. */
export type FieldPrinter = (field: number, from: number, count: number) => number

/**
 * The printed cells of a few rows, made a field at a time and then joined a row at a time. A batch
 * takes over the memory of the one before it, so only the newest one may be used.
 *
 * A cell is a length and that many bytes. Fixed cells are placed first, and outlast `clear`.
 */
export class CellBatch {
  readonly fieldCount: number
  /** The whole memory, and where its free part starts. `reserve` may change all three. */
  bytes!: Buffer
  view!: DataView
  length = 0
  /** A field's input: its numbers, or the span of each text. */
  readonly numbers: Float64Array
  readonly spans: Int32Array
  /** For each row, how many of its cells were guarded. */
  readonly guards: Int32Array
  /** Where each cell starts, row after row. */
  readonly starts: Int32Array
  /** At least the total length of the batch's cells. */
  printedBytes = 0
  /** Where `clear` goes back to, and where the last block ends. */
  #fixedEnd = 0
  #end = 0
  /** How many blocks hold something that outlasts `clear`. */
  #fixedBlocks = 1

  constructor(fieldCount: number, rows: number = BATCH_ROWS) {
    prepareMachine()
    blocks.forEach(freeBlock)
    blocks = []
    this.fieldCount = fieldCount
    const headBytes = 16 * BATCH_ROWS + 4 * rows * fieldCount
    this.#addBlock(headBytes)
    const { buffer } = this.bytes
    const first = this.length
    this.numbers = new Float64Array(buffer, first, BATCH_ROWS)
    this.spans = new Int32Array(buffer, first, 3 * BATCH_ROWS)
    this.guards = new Int32Array(buffer, first + 12 * BATCH_ROWS, BATCH_ROWS).fill(0)
    this.starts = new Int32Array(buffer, first + 16 * BATCH_ROWS, rows * fieldCount)
    this.length = this.#fixedEnd = first + headBytes
  }

  /** Makes room for `count` bytes at `length`, which may move. Earlier cells stay where they are. */
  reserve(count: number): void {
    if (this.length + count > this.#end) this.#addBlock(count)
  }

  /** Adds fixed bytes, and returns where they are. */
  place(bytes: Uint8Array): number {
    const at = this.copyIn(bytes)
    this.#fix()
    return at
  }

  placeWords(words: readonly number[]): number {
    return this.place(new Uint8Array(Int32Array.from(words).buffer))
  }

  placeCell(text: string): number {
    const length = Buffer.byteLength(text)
    this.reserve(CELL_HEADER + length)
    const cell = this.length
    this.view.setInt32(cell, length, true)
    this.bytes.write(text, cell + CELL_HEADER)
    this.length += CELL_HEADER + length
    this.#fix()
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
    if (blocks.length > this.#fixedBlocks + 1)
      blocks.splice(this.#fixedBlocks, blocks.length - this.#fixedBlocks - 1).forEach(freeBlock)
    this.length = this.#fixedEnd
    this.printedBytes = 0
    this.guards.fill(0)
  }

  #fix(): void {
    this.#fixedEnd = this.length
    this.#fixedBlocks = blocks.length
  }

  #addBlock(needed: number): void {
    if (needed > MAX_BUFFER_BYTES / 2)
      throw new OctopusError('limit', 'A row is too long to write.')
    const block = host.take(needed + Math.min(needed, 16 * SPARE_BYTES) + SPARE_BYTES)
    blocks.push(block)
    this.bytes = block.memory.bytes
    this.view = block.memory.view
    this.length = this.#fixedEnd = block.at
    this.#end = block.at + block.size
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
