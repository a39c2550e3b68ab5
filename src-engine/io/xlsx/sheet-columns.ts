import type { Warning } from '../read-options.ts'
import type { RawValues } from '../typed/column-builder.ts'
import { isMissingMark } from '../typed/convert-text.ts'
import type { Losses, Scalar } from '../typed/shape.ts'
import { columnLetters } from './cell-reference.ts'
import { EMPTY, ERROR, TEXT, type Cells } from './cells.ts'
import type { Rows } from './find-tables.ts'
import type { Typing } from './text-cells.ts'

/** A column of a sheet. Its raw values are the numbers of its rows in the cells. */
export interface SheetColumn {
  readonly shape: Scalar<number>
  readonly values: () => Iterable<RawValues>
  readonly warnings: Warning[]
}

const SLICE_ROWS = 1 << 15

export function sheetColumn(
  cells: Cells,
  position: number,
  { first, end }: Rows,
  { type, convert, halfConverted }: Typing,
): SheetColumn {
  const column = cells.columns[position]
  const text = (row: number): string => cells.textAt(position, row)
  let errors = 0
  let firstError = -1
  const kinds = column?.kinds.subarray(0, end) ?? new Uint8Array(0)
  for (let row = first - 1; (row = kinds.indexOf(ERROR, row + 1)) >= 0;) {
    if (!isMissingMark(text(row)) && errors++ === 0) firstError = row
  }
  const number = (row: number, losses: Losses): number => {
    const kind = kinds[row]
    if (cells.digitsAt(position, row) !== undefined) losses.roundedDecimals++
    return kind < TEXT ? column!.values[row] : kind === ERROR ? NaN : convert(text(row))
  }
  function* values(): Generator<RawValues> {
    for (let row = first; row < end; row += SLICE_ROWS)
      yield { values: filledRows(kinds, row, Math.min(end, row + SLICE_ROWS)) }
  }
  const result: SheetColumn = {
    shape: { kind: 'scalar', type, number, text: (row) => cells.storedTextAt(position, row) },
    values,
    warnings: [],
  }
  if (halfConverted) {
    const message =
      `Column ${columnLetters(position)} has dates as text beside dates that the spreadsheet converted. ` +
      'Check that it did not swap their day and month.'
    result.warnings.push({ code: 'half-converted-dates', message })
  }
  if (errors === 0 || type === 'text') return result
  const line = cells.lines[firstError]
  const message =
    `Column ${columnLetters(position)} has errors in ${errors.toLocaleString('en-US')} of its ` +
    `cells, such as ${text(firstError)} in row ${line}. They count as missing, unless it is read as text.`
  result.warnings.push({ code: 'error-cells', message, line })
  return result
}

/** Each row's number, or null if its cell is empty. */
function filledRows(kinds: Uint8Array, from: number, to: number): (number | null)[] {
  const rows = Array<number | null>(to - from).fill(null)
  const end = Math.min(to, kinds.length)
  for (let row = from; row < end; row++) if (kinds[row] !== EMPTY) rows[row - from] = row
  return rows
}
