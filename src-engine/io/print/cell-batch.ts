import { BATCH_ROWS } from '../../runtime/execution.ts'
import type { ByteBuffer } from './byte-buffer.ts'

/** Bytes in front of each printed cell, which hold its length. */
export const CELL_HEADER = 4

/** A field stops short of a full batch once it has printed this much, so huge cells come singly. */
export const FIELD_BYTES = 1 << 18

/** The printed cells of a few rows, made a field at a time and then joined a row at a time. */
export interface CellBatch {
  /** Cells as a length and that many bytes: first those printed in advance, then this batch's. */
  readonly cells: ByteBuffer
  readonly fieldCount: number
  /** Where each cell starts in `cells`, row after row. */
  readonly starts: Int32Array
  /** For each row, how many of its cells were guarded. */
  readonly guards: Int32Array
  /** At least the total length of the batch's cells. */
  bytes: number
}

/** Prints positions from `from` as field `field` of a batch, and returns how many: 1 to `count`. */
export type FieldPrinter = (batch: CellBatch, field: number, from: number, count: number) => number

export function createBatch(cells: ByteBuffer, fieldCount: number, rows: number): CellBatch {
  const starts = new Int32Array(rows * fieldCount)
  return { cells, fieldCount, starts, guards: new Int32Array(rows), bytes: 0 }
}

/** Appends positions `from`..`to` of a single field to `cells`, pausing after each batch. */
export function* printAll(
  print: FieldPrinter,
  from: number,
  to: number,
  cells: ByteBuffer,
): Generator<{ batch: CellBatch; from: number; count: number }> {
  const batch = createBatch(cells, 1, Math.min(BATCH_ROWS, to - from))
  while (from < to) {
    batch.guards.fill(0)
    const count = print(batch, 0, from, Math.min(BATCH_ROWS, to - from))
    yield { batch, from, count }
    from += count
  }
}

/**
 * Appends rows `from`..`count` of `batch` to `out`, which must have room. Stops before a row whose
 * length is `blankLength`, and returns where it stopped.
 */
export function joinCells(
  batch: CellBatch,
  from: number,
  count: number,
  out: ByteBuffer,
  blankLength: number,
): number {
  const { starts, fieldCount } = batch
  const cells = batch.cells.view
  const { view } = out
  let at = out.length | 0
  for (let row = from; row < count; row++) {
    const rowStart = at
    for (let i = row * fieldCount, last = i + fieldCount; i < last; i++) {
      const start = starts[i]
      const length = cells.getInt32(start, true)
      view.setInt32(at, cells.getInt32(start + 4, true), true)
      view.setInt32(at + 4, cells.getInt32(start + 8, true), true)
      for (let done = 8; done < length; done += 8) {
        view.setInt32(at + done, cells.getInt32(start + done + 4, true), true)
        view.setInt32(at + done + 4, cells.getInt32(start + done + 8, true), true)
      }
      at = (at + length) | 0
    }
    if (at - rowStart === blankLength) {
      out.length = rowStart
      return row
    }
  }
  out.length = at
  return count
}
