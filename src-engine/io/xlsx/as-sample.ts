import type { SampleRow } from '../csv/detect/sample.ts'
import type { Cells } from './cells.ts'

/** Enough to show what each column holds. */
const ROWS_SAMPLED = 35

/** The first rows from `first` on as the rules for delimited text take them. */
export function asSample(
  cells: Cells,
  positions: readonly number[],
  first: number,
  end: number,
  most = ROWS_SAMPLED,
): SampleRow[] {
  return Array.from({ length: Math.max(0, Math.min(most, end - first)) }, (_, at) => ({
    offset: 0,
    line: cells.lines[first + at],
    cells: positions.map((position) => cells.textAt(position, first + at) || null),
    afterBlank: false,
  }))
}
