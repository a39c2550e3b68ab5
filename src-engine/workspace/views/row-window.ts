import { textsOf } from '../../columns/read-batch.ts'
import { asBuffer, readValues } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import {
  isText,
  NO_SEGMENT,
  type TextStorage,
  type Value,
  type Vector,
} from '../../columns/vector.ts'
import { sliceRows } from '../../kernels/take.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { CellRange, RowWindow } from './state.ts'

/** These bound the time for which a window occupies the main thread. */
const MAX_WINDOW_CELLS = 100_000
const MAX_CHARACTERS = 500
/** Enough UTF-8 to hold one character more than is shown. */
const MAX_BYTES = 4 * (MAX_CHARACTERS + 1)

/** The cells of `range` as a table of their own, cut to the rows that exist. Copies nothing. */
export function cutRange(table: Table, { from, to, columns }: CellRange): Table {
  if (columns.some((at) => at >= table.names.length) || new Set(columns).size < columns.length) {
    throw new OctopusError('argument', 'The range repeats a column or names one that is not there.')
  }
  const { rowCount } = table
  const names = columns.map((at) => table.names[at])
  const vectors = columns.map((at) => table.vectors[at])
  return sliceRows({ names, vectors, rowCount }, Math.min(from, rowCount), Math.min(to, rowCount))
}

export function readWindow(table: Table, range: CellRange): RowWindow {
  const { vectors, rowCount } = cutRange(table, range)
  if (rowCount * vectors.length > MAX_WINDOW_CELLS) {
    throw new OctopusError('limit', `A row window holds at most ${MAX_WINDOW_CELLS} cells.`)
  }
  return {
    from: range.from,
    columns: vectors.map((vector) => (isText(vector) ? readStarts(vector) : readValues(vector))),
  }
}

export function readRow(table: Table, row: number): Value[] {
  if (row >= table.rowCount) throw new OctopusError('argument', `There is no row ${row + 1}.`)
  return table.vectors.map((vector) => readValues(vector, row, row + 1)[0])
}

/** Decodes no more of each text than is shown, since one cell may hold megabytes. */
function readStarts({ storage, rows, length }: Vector<TextStorage>): Value[] {
  const { segments, spans } = textsOf(storage)
  return Array.from({ length }, (_, position) => {
    const row = rows ? rows[position] : position
    const at = 3 * (storage.form === 'dictionary' ? storage.codes[row] : row)
    if (spans[at] === NO_SEGMENT) return null
    const end = Math.min(spans[at + 2], spans[at + 1] + MAX_BYTES)
    const text = asBuffer(segments[spans[at]]).toString('utf8', spans[at + 1], end)
    if (text.length <= MAX_CHARACTERS) return text
    return `${text.slice(0, MAX_CHARACTERS).replace(/[\ud800-\udbff]$/, '')}…`
  })
}
