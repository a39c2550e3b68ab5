import { kindsOf, typedColumns, type Kind } from './cell-kind.ts'
import { usualWidth, type SampleRow } from './sample.ts'

const MAX_TITLE_ROWS = 60
/** Lines as wide as the table pass for titles only if there are no more than this. */
const MAX_WIDE_TITLE_ROWS = 8
const LOG_LINE = /^\[?(\d{4}[-/]\d\d[-/]\d\d[ T]|[A-Z][a-z]{2} +\d\d? )\d\d:\d\d:\d\d\S* +\S/

/** How many of the first rows stand above the table. */
export function countTitleRows(rows: readonly SampleRow[]): number {
  const width = usualWidth(tableEnd(rows))
  const narrow = rows.slice(0, MAX_TITLE_ROWS + 1).findIndex((row) => !isNarrow(row, rows, width))
  const setApart = findHeaderSetApart(rows, Math.max(0, narrow))
  if (setApart > 0) return setApart
  if (narrow <= 0) return 0
  if (isStrongHeader(rows[narrow], rows.slice(narrow + 1))) return narrow

  // A narrow row may also be a header that lacks names, or data that lacks values.
  const typed = typedColumns(rows.slice(narrow), width)
  const allText = typed.every((kind) => kind === undefined)
  const lastBlank = rows
    .slice(0, narrow + 1)
    .map((row) => row.afterBlank)
    .lastIndexOf(true)
  return rows.findIndex((row, index) => {
    if (index === narrow || holdsValues(row, typed)) return true
    const padded = allText && width > 2 && countFilled(row) === 1 && row.cells[0] !== null
    return !(index < lastBlank || row.cells.length === 1 || isRemark(row, rows) || padded)
  })
}

/** Whether the top row names the columns. Among nothing but text, it does. */
export function hasHeader([top, ...body]: readonly SampleRow[]): boolean {
  if (body.length === 0) return kindsOf(top).includes('text')
  if (!top.firstRules && [top, body[0]].every(({ cells }) => LOG_LINE.test(cells[0] ?? '')))
    return false
  const typed = typedColumns(body, top.cells.length)
  const columns = typed.flatMap((kind, column) => (kind && kindsOf(top)[column] ? [column] : []))
  if (columns.length === 0 || columns.some((at) => kindsOf(top)[at] !== typed[at])) return true
  return numbersAreNames(top, body, columns)
}

/** Whether a row has text above a column of values, and no such value of its own but years. */
export function isStrongHeader(row: SampleRow, body: readonly SampleRow[]): boolean {
  const typed = typedColumns(body, row.cells.length)
  const isName = (kind: Kind, own: Kind): boolean =>
    own === 'text' ||
    (own === 'date' && kind === 'number' && !row.firstRules && row.cells[0] === null)
  const named = typed.filter((kind, column) => kind && isName(kind, kindsOf(row)[column])).length
  if (named > 0) return !holdsValues(row, typed) || named > 1 || row.cells.some(isYear)
  return holdsValues(row, typed) && hasHeader([row, ...body])
}

/** The later rows, which are the table's own even where the titles outnumber them. */
function tableEnd(rows: readonly SampleRow[]): readonly SampleRow[] {
  const firstSplit = rows.findIndex(({ cells }) => cells.length > 1)
  const rest = rows.slice(Math.max(0, firstSplit))
  const isTable = rest.length > 1 && usualWidth(rest) > 1 && isStrongHeader(rest[0], rest.slice(1))
  return isTable ? rest : rows
}

/** The index of a header that follows a blank line, below a few lines that are not data. */
function findHeaderSetApart(rows: readonly SampleRow[], from: number): number {
  const last = Math.min(from + MAX_WIDE_TITLE_ROWS, rows.length - 2)
  for (let index = from + 1; index <= last; index++) {
    const body = rows.slice(index + 1)
    if (!rows[index].afterBlank || !isStrongHeader(rows[index], body)) continue
    const { length } = rows[index].cells
    const typed = typedColumns(body, length)
    const isData = (row: SampleRow): boolean =>
      countFilled(row) >= length && holdsValues(row, typed)
    if (!rows.slice(from, index).some(isData)) return index
  }
  return 0
}

function isNarrow(row: SampleRow, rows: readonly SampleRow[], width: number): boolean {
  const sparse = width > 1 && countFilled(row) <= width / 2
  return sparse || row.cells.length < width || isRemark(row, rows)
}

/** A comment, or a sentence that happens to hold the delimiter. */
function isRemark(row: SampleRow, rows: readonly SampleRow[]): boolean {
  const looksSo = ({ cells }: SampleRow): boolean =>
    /^(# |\/\/)/.test(cells[0] ?? '') ||
    (cells.length > 1 && cells.slice(1).every((cell) => cell?.startsWith(' ')))
  const next = rows.slice(rows.indexOf(row) + 1).find((later) => !looksSo(later))
  if (!looksSo(row) || !next) return false
  // A header may look like this too, but then data comes next.
  const following = rows.slice(rows.indexOf(next) + 1)
  return row.cells.length !== next.cells.length || isStrongHeader(next, following)
}

export function countFilled({ cells }: SampleRow): number {
  return cells.filter((cell) => cell !== null && cell.trim() !== '').length
}

export function holdsValues(row: SampleRow, typed: readonly Kind[]): boolean {
  return typed.some((kind, column) => kind !== undefined && kindsOf(row)[column] === kind)
}

export function isYear(cell: string | null): boolean {
  return /^\s*(1[89]|2[01])\d\d\s*$/.test(cell ?? '')
}

/** Years, or a count such as 0, 1, 2, above columns whose values look different. */
function numbersAreNames(top: SampleRow, body: readonly SampleRow[], columns: number[]): boolean {
  const cellsOf = (row: SampleRow): (string | null)[] => columns.map((column) => row.cells[column])
  const counts = (row: SampleRow): boolean =>
    cellsOf(row).every(
      (cell, at, all) => at === 0 || Math.abs(Number(cell) - Number(all[at - 1])) === 1,
    )
  const names = cellsOf(top)
  if (new Set(names).size < names.length || !names.every((cell) => /^\s*\d+\s*$/.test(cell!)))
    return false
  const labelled = columns.length < top.cells.length
  if (names.every(isYear)) {
    const bodyHasYears = body.some((row) => cellsOf(row).some(isYear))
    return names.length > 1
      ? !bodyHasYears || (counts(top) && !counts(body[0]))
      : labelled && !bodyHasYears
  }
  const fractions = body.every((row) => cellsOf(row).some((cell) => /[.,]/.test(cell ?? '')))
  return names.length > 2 && Number(names[0]) <= 1 && counts(top) && fractions
}
