// What may surround the row of names: wide lines above it, more header below it, and row names.
import { kindsOf, pureColumns, type Kind } from './cell-kind.ts'
import { countFilled, holdsValues, isYear } from './find-header.ts'
import { continuesTable, hasCodeLike, isBound, isPlaceholder } from './placeholders.ts'
import { usualWidth, type SampleRow } from './sample.ts'

const MAX_EXTRA_HEADER_ROWS = 3
const MAX_PREAMBLE_ROWS = 150
/** The share of the rows under a header that must be as wide as it. */
const STEADY_SHARE = 0.9

/**
 * Whether every row has one cell more than the top one, and starts with a text of its own. R puts
 * row numbers in quotes, so with `quoted` they count as text.
 */
export function hasRowNames(
  rows: readonly SampleRow[],
  quoted: boolean,
  orNumbers = false,
): boolean {
  const [top, ...body] = withoutFinalDelimiter(rows)
  const width = top.cells.length + 1
  if (body.length < 2 || body.some(({ cells }) => cells.length !== width)) return false
  if (body.every(({ cells }) => cells.at(-1) === null)) return false
  if (new Set(body.map(({ cells }) => cells[0])).size < body.length) return false
  const isCount =
    orNumbers && body.every(({ cells }, at) => Number(cells[0]) - at === Number(body[0].cells[0]))
  const kinds = body.map((row) => kindsOf(row)[0])
  return (
    quoted ||
    isCount ||
    (kinds.includes('text') && kinds.every((kind) => (kind ?? 'text') === 'text'))
  )
}

/** If all rows below the top one end in a delimiter, the rows without the empty cell that it makes. */
function withoutFinalDelimiter(rows: readonly SampleRow[]): readonly SampleRow[] {
  const isOpen = ({ cells }: SampleRow): boolean => cells.at(-1) === null
  const width = rows[0].cells.length
  if (!rows.slice(1).every((row) => isOpen(row) && row.cells.length > width)) return rows
  return rows.map((row) => (isOpen(row) ? { ...row, cells: row.cells.slice(0, -1) } : row))
}

/** How many rows under the names are text in two or more columns that otherwise have values. */
export function countExtraHeaderRows(
  body: readonly SampleRow[],
  missing: readonly string[] = [],
): number {
  const isWord = (cell: string | null): boolean =>
    !isPlaceholder(cell) && !isBound(cell) && !missing.includes(cell!.trim())
  if (body.length > 0 && isUnderline(body[0])) return 1
  if (body.length > 2 && lacksUnits(body[0]) && body.slice(1).every(({ cells }) => cells[0]))
    return 1
  if (namesAnswers(body)) return 1
  for (let count = 1; count <= Math.min(MAX_EXTRA_HEADER_ROWS, body.length - 1); count++) {
    const [extra, rest] = [body.slice(0, count), body.slice(count)]
    // One row of values says little, and a row that has some is data.
    if (!kindsOf(extra[count - 1]).includes('text')) return 0
    const typed = pureColumns(rest, usualWidth(rest))
    const isShifted = (row: SampleRow): boolean =>
      row.cells.length !== typed.length && kindsOf(row).some((kind) => kind && kind !== 'text')
    if (extra.some((row) => holdsValues(row, typed) || isShifted(row) || hasCodeLike(row, rest)))
      continue
    const worded = typed.filter(
      (kind, at) =>
        kind && extra.every((row) => kindsOf(row)[at] === 'text' && isWord(row.cells[at])),
    )
    if (worded.length >= (rest.length > 1 ? 2 : 3)) return count
  }
  return 0
}

/** As sqlcmd prints it: `--,----,-----`. */
function isUnderline({ cells }: SampleRow): boolean {
  return (
    cells.every((cell) => /^-+$/.test(cell ?? '')) &&
    new Set(cells).size > 1 &&
    cells.some((cell) => cell!.length > 2)
  )
}

/** A row of units that has only dashes, and not even the label that a row of data has. */
function lacksUnits({ cells }: SampleRow): boolean {
  const filled = cells.filter(Boolean)
  return !cells[0] && filled.length > 1 && filled.every((cell) => cell === '-')
}

/** A survey's row of choices is blank under the number and the dates that every answer has. */
function namesAnswers([row, ...rest]: readonly SampleRow[]): boolean {
  if (rest.length < 2 || row.cells.length < 4 || row.cells.slice(0, 2).some(Boolean)) return false
  const isStamped =
    pureColumns(rest, 2).every(Boolean) && rest.every(({ cells }) => cells[0] && cells[1])
  const isNew = (cell: string | null, at: number): boolean =>
    !!cell && !rest.some(({ cells }) => cells[at] === cell)
  return (
    isStamped &&
    kindsOf(row).every((kind) => (kind ?? 'text') === 'text') &&
    row.cells.filter(isNew).length > 1
  )
}

/**
 * The index of a header over a long run of rows of its shape, if the lines from `from` up to it are
 * not that table's own. They may be as wide as it, or wider. Otherwise `from`.
 */
export function findLongRun(rows: readonly SampleRow[], from: number): number {
  const top = rows.at(from)
  for (let at = from + 1; top && at < Math.min(MAX_PREAMBLE_ROWS, rows.length - 2); at++) {
    const { cells, afterBlank } = rows[at]
    const before = rows[at - 1]
    const changes =
      before.cells.length !== cells.length || countFilled(before) < countFilled(rows[at])
    // Judging every cell of a long table would be slow.
    if (!afterBlank && !changes && at > from + 4 * MAX_EXTRA_HEADER_ROWS) continue
    if (!looksLikeNames(rows[at])) continue
    const [above, body] = [rows.slice(from, at), rows.slice(at + 1)]
    const ofShape = body.filter((row) => row.cells.length === cells.length)
    if (ofShape.length < STEADY_SHARE * body.length) continue
    const typed = pureColumns(body, cells.length)
    const named = typed.filter(Boolean).length
    const alike = above.filter((row) => row.cells.length === cells.length)
    if (alike.some((row) => isData(row, typed))) return from
    if (top.cells.length === cells.length) {
      const isFull = countFilled(top) >= cells.length - 1
      if (named < 2 || (isFull && countExtraHeaderRows(rows.slice(from + 1)) > 0)) continue
      if (isFull && continuesTable(rows[at], top, body)) continue
      if (isFull && above.length > 1 && above.slice(1).every((row) => looksLikeData(row, typed)))
        continue
      if (above.length > 1 || !isFull) return at
    } else if (
      named > 1 ||
      (alike.length === 0 && (named > 0 || afterBlank) && body.length >= above.length)
    ) {
      return at
    }
  }
  return from
}

/** Two or more distinct texts or years, and no blank but perhaps the first. */
export function looksLikeNames(row: SampleRow): boolean {
  const { cells } = row
  const names = cells.slice(
    cells[0] === null ? 1 : 0,
    cells.map((cell) => cell !== null).lastIndexOf(true) + 1,
  )
  if (names.length < 2 || names.includes(null) || new Set(names).size < names.length) return false
  if (names.some((name) => /^-?[\d.]+$/.test(name!) && !isYear(name))) return false
  const kinds = kindsOf(row)
  return (
    kinds.includes('text') &&
    cells.every((cell, at) => !cell || kinds[at] === 'text' || isYear(cell))
  )
}

/** Whether a row has values in most of the columns that have them. */
function isData(row: SampleRow, typed: readonly Kind[]): boolean {
  const fitting = typed.filter((kind, at) => kind && kindsOf(row)[at] === kind)
  return 2 * fitting.length > typed.filter(Boolean).length
}

/** Whether a row could be one of the table's, with words for values that are not known. */
function looksLikeData(row: SampleRow, typed: readonly Kind[]): boolean {
  return (
    typed.length > 2 &&
    countFilled(row) > 2 &&
    (holdsValues(row, typed) || !looksLikeNames(row) || row.cells.some(isBound))
  )
}
