// Where the tables of a sheet are. Rows count those that are not blank, and lines all of them.
import { OctopusError } from '../../runtime/errors.ts'
import { continuesTable } from '../csv/detect/placeholders.ts'
import type { ReadOverrides } from '../read-options.ts'
import { isMissingMark } from '../typed/convert-text.ts'
import { asSample } from './as-sample.ts'
import { EMPTY, TEXT, type Cells } from './cells.ts'
import { findTableStart } from './find-header.ts'

/** `end` is exclusive. */
export interface Rows {
  readonly first: number
  readonly end: number
}

export interface SheetTable {
  /** The row of names, or else the first row. */
  readonly top: number
  readonly end: number
  readonly header: boolean
  /** The first of the rows above it that were skipped as titles. */
  readonly titlesFrom: number
}

/** Rows that show what a column holds. */
const ROWS_LOOKED_AT = 20
/** Fewer rows are notes, not a table. */
const LEAST_ROWS = 3
const MOST_TABLES = 100

export function findTables(
  cells: Cells,
  { skipRows, header, rules, table }: ReadOverrides,
): SheetTable[] {
  const { length } = cells.lines
  const start = findTableStart(cells, skipRows === undefined, header)
  const whole = { top: start.titleRows, end: length, header: start.header, titlesFrom: 0 }
  if (rules === 1 || table === 0 || skipRows !== undefined || header === false) return [whole]

  const tables = [whole]
  for (let row = whole.top + 1; row < length && tables.length <= MOST_TABLES; row++) {
    const above = tables.at(-1)!
    const isApart = (at: number): boolean => cells.lines[at] > cells.lines[at - 1] + 1
    const hasTitle =
      row > above.top + 1 && isApart(row - 1) && filledIn(cells, row - 1).length === 1
    const isNear = row <= whole.top + ROWS_LOOKED_AT && tables.length === 1
    if (!(isApart(row) || hasTitle || isNear) || !headsTable(cells, row)) continue
    if (!hasTitle && (repeats(cells, row, above.top) || continues(cells, row, above.top))) continue
    const from = hasTitle && !isApart(row) ? row - 1 : row
    const isNotes = from - above.top < LEAST_ROWS || !above.header || !headsTable(cells, above.top)
    if (!isApart(from) && !(isNotes && areNotes(cells, above.top, row))) continue
    // A long run of rows is a table even if nothing in it stands out.
    if (isNotes && from - above.top <= ROWS_LOOKED_AT)
      tables.splice(-1, 1, { ...above, top: row, header: true })
    else
      tables.splice(
        -1,
        1,
        { ...above, end: from },
        { top: row, end: length, header: true, titlesFrom: from },
      )
  }
  return tables.length > MOST_TABLES ? [whole] : tables
}

/** The place of the table that was asked for, or of the longest. */
export function chooseTable(
  tables: readonly SheetTable[],
  chosen: number | undefined,
  file: string,
): number {
  const lengths = tables.map(({ top, end }) => end - top)
  if (!chosen) return lengths.indexOf(Math.max(...lengths))
  if (chosen <= tables.length) return chosen - 1
  const count = tables.length === 1 ? 'one table' : `${tables.length} tables`
  throw new OctopusError('argument', `${file} has ${count}, so there is no table ${chosen}.`, {
    file,
  })
}

export function filledIn(cells: Cells, row: number): number[] {
  return cells.columns.flatMap((_, position) =>
    cells.kindAt(position, row) === EMPTY ? [] : position,
  )
}

/** Whether the row is all words, and one stands over a run of numbers, dates or booleans. */
function headsTable(cells: Cells, row: number): boolean {
  const filled = filledIn(cells, row)
  const isWord = (position: number): boolean =>
    cells.kindAt(position, row) === TEXT && !isMissingMark(cells.textAt(position, row))
  if (filled.length < 2 || !filled.every(isWord)) return false
  let end = row + 1
  while (end <= row + ROWS_LOOKED_AT && cells.lines[end] === cells.lines[end - 1] + 1) end++
  const below = Array.from({ length: end - row - 1 }, (_, index) => row + 1 + index)
  const isTyped = (position: number): boolean =>
    below.every((at) => ![TEXT, EMPTY].includes(cells.kindAt(position, at)) || at > row + 2)
  return (
    below.length >= 2 &&
    filled.some(isTyped) &&
    filledIn(cells, row + 1).length <= filled.length + 1
  )
}

/** With no blank line below them, rows are notes if they hold only words and are not as wide. */
function areNotes(cells: Cells, from: number, header: number): boolean {
  const names = filledIn(cells, header)
  for (let row = from; row < header; row++) {
    const filled = filledIn(cells, row)
    const isWords = filled.every((position) => cells.kindAt(position, row) === TEXT)
    // Names over a row of units fill every column that the units do.
    if (
      !isWords ||
      (names.every((position) => filled.includes(position)) &&
        filled.length <= filledIn(cells, header + 1).length)
    )
      return false
  }
  return true
}

/** Whether the row is data of the table above, with words for values that are not known. */
function continues(cells: Cells, row: number, header: number): boolean {
  const positions = filledIn(cells, header)
  if (filledIn(cells, row).some((position) => !positions.includes(position))) return false
  const [names, ...body] = asSample(cells, positions, header, row)
  return body.length > 0 && continuesTable(asSample(cells, positions, row, row + 1)[0], names, body)
}

/** A header that is printed again on each page starts no new table. */
function repeats(cells: Cells, row: number, header: number): boolean {
  return filledIn(cells, row).every(
    (position) => cells.textAt(position, row) === cells.textAt(position, header),
  )
}
