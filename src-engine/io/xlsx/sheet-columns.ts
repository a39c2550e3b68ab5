import type { ColumnType } from '../../columns/vector.ts'
import type { ReadOverrides, Warning } from '../read-options.ts'
import type { RawValues } from '../typed/column-builder.ts'
import { convertText, isMissingMark } from '../typed/convert-text.ts'
import type { Losses, Scalar } from '../typed/shape.ts'
import { columnLetters } from './cell-reference.ts'
import { BOOLEAN, DATE, EMPTY, ERROR, NUMBER, TEXT, type Cells } from './cells.ts'

/** A column of a sheet. Its raw values are the numbers of its rows in the cells. */
export interface SheetColumn {
  readonly shape: Scalar<number>
  readonly values: () => Iterable<RawValues>
  readonly warning?: Warning
}

const SLICE_ROWS = 1 << 15

const TYPES = new Map<number, ColumnType>([
  [1 << NUMBER, 'number'],
  [1 << DATE, 'date'],
  [1 << BOOLEAN, 'boolean'],
])

/** The cells from row `first` down. They are text unless all can be of one other type. */
export function sheetColumn(
  cells: Cells,
  position: number,
  first: number,
  overrides: ReadOverrides,
): SheetColumn {
  const column = cells.columns[position]
  const end = column?.kinds.length ?? 0
  const text = (row: number): string => cells.textAt(position, row)
  let kinds = 0
  let errors = 0
  let firstError = -1
  for (let row = first; row < end; row++) {
    const kind = cells.kindAt(position, row)
    kinds |= 1 << kind
    if (kind === ERROR && !isMissingMark(text(row)) && errors++ === 0) firstError = row
  }
  let type = TYPES.get(kinds & ~((1 << EMPTY) | (1 << TEXT) | (1 << ERROR))) ?? 'text'
  for (let row = first; row < end && type !== 'text'; row++) {
    if (cells.kindAt(position, row) === TEXT && !fits(text(row), type, overrides)) type = 'text'
  }
  const number = (row: number, losses: Losses): number => {
    const kind = cells.kindAt(position, row)
    if (cells.digitsAt(position, row) !== undefined) losses.roundedDecimals++
    return kind < TEXT ? column!.values[row] : convertText(text(row), type, overrides)
  }
  function* values(): Generator<RawValues> {
    for (let row = first; row < cells.lines.length;) {
      const rows: (number | null)[] = []
      for (; row < cells.lines.length && rows.length < SLICE_ROWS; row++) {
        rows.push(cells.kindAt(position, row) === EMPTY ? null : row)
      }
      yield { values: rows }
    }
  }
  const result = { shape: { kind: 'scalar', type, number, text }, values } as const
  if (errors === 0 || type === 'text') return result
  const line = cells.lines[firstError]
  const message =
    `Column ${columnLetters(position)} has errors in ${errors.toLocaleString('en-US')} of its ` +
    `cells, such as ${text(firstError)} in row ${line}. They count as missing, unless it is read as text.`
  return { ...result, warning: { code: 'error-cells', message, line } }
}

function fits(text: string, type: ColumnType, overrides: ReadOverrides): boolean {
  if (isMissingMark(text)) return true
  // Dates that a spreadsheet left as text are often those whose day and month it could not swap.
  if (type === 'date' && overrides.dayFirst === undefined && !/^\d{4}-/.test(text)) return false
  if (type === 'boolean' && !/^(true|false)$/i.test(text)) return false
  if (type === 'number' && !/^-?(Infinity|(0|[1-9]\d{0,14})(\.\d+)?)$/.test(text)) return false
  return !Number.isNaN(convertText(text, type, overrides))
}
