import type { Piece } from '../../../columns/piece.ts'
import type { Note, RowScanner } from '../scan/row-scanner.ts'
import type { Evidence } from './evidence.ts'

/** One column of one range. */
export interface ColumnPart {
  /** Absent if the column turned out to be text while it was read as something else. */
  readonly piece?: Piece
  /** Absent if it was read as text from the start. */
  readonly evidence?: Evidence
  /** The values that do not fit a type that the user chose. */
  readonly misfits?: Note
  /** For text that was taken out of `="…"`: whether every cell was written so. */
  readonly allWrapped?: boolean
}

/** Collects a column's cells block by block. Rows that it is not given are missing. */
export interface ColumnCells {
  /** Reads the scanner's current block, which starts at row `row` of the range. */
  read(scanner: RowScanner, column: number, row: number): void
  finish(scanner: RowScanner, rowCount: number): ColumnPart
}
