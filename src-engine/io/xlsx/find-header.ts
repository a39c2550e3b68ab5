import { isMissingMark } from '../typed/convert-text.ts'
import { DATE, EMPTY, NUMBER, TEXT, type Cells } from './cells.ts'

/** Where a sheet's table starts, in rows that are not blank. */
export interface TableStart {
  readonly titleRows: number
  readonly header: boolean
}

/** The rows that are looked at, and how many of them can be titles. */
export const SAMPLE_ROWS = 100
const MOST_TITLES = 20

export function findTableStart(cells: Cells, skipTitles: boolean, header?: boolean): TableStart {
  const sample = cells.lines.slice(0, SAMPLE_ROWS)
  const filled = sample.map((_, row) =>
    cells.columns.flatMap((_, position) => (cells.kindAt(position, row) === EMPTY ? [] : position)),
  )
  const looksLikeHeader = (row: number): boolean => isHeader(cells, row, filled[row], sample.length)
  const titleRows = skipTitles ? countTitles(cells.lines, filled, looksLikeHeader) : 0
  return { titleRows, header: header ?? (sample.length > 0 && looksLikeHeader(titleRows)) }
}

/** Titles are much narrower than the row of names below them, or narrower and set apart. */
function countTitles(
  lines: readonly number[],
  filled: readonly number[][],
  looksLikeHeader: (row: number) => boolean,
): number {
  let titles = 0
  let widestAbove = 0
  for (let row = 1; row < Math.min(filled.length, MOST_TITLES + 1); row++) {
    widestAbove = Math.max(widestAbove, filled[row - 1].length)
    const width = filled[row].length
    if (width <= widestAbove) continue
    const apart = lines[row] > lines[row - 1] + 1
    // Names that reach the last column are a header with blanks, as under an index without a name.
    const reaches = filled[row - 1].at(-1) === filled[row].at(-1)
    const narrow = 2 * widestAbove <= width && !reaches
    if ((apart && narrow) || ((apart || narrow) && looksLikeHeader(row))) titles = row
    const below = filled.slice(row + 1).map(({ length }) => length)
    if (2 * width > Math.max(0, ...below)) break
  }
  return titles
}

function isHeader(cells: Cells, row: number, positions: number[], end: number): boolean {
  const others = positions.filter((position) => cells.kindAt(position, row) !== TEXT)
  if (others.length === 0) return true
  const kindsBelow = (position: number): number[] =>
    Array.from({ length: end - row - 1 }, (_, i) => cells.kindAt(position, row + 1 + i)).filter(
      (kind) => kind !== EMPTY,
    )
  const standsOut = (position: number): boolean => {
    const below = kindsBelow(position)
    const kind = cells.kindAt(position, row)
    if (kind === TEXT && isMissingMark(cells.textAt(position, row))) return false
    return (kind === TEXT || kind === DATE) && below.length > 0 && !below.includes(kind)
  }
  return positions.some(standsOut) || areYears(cells, row, others)
}

/** Two or more years in even steps name their columns. */
function areYears(cells: Cells, row: number, positions: number[]): boolean {
  const years = positions.map((position) =>
    cells.kindAt(position, row) === NUMBER ? cells.columns[position]!.values[row] : NaN,
  )
  const step = years[1] - years[0]
  return (
    Math.abs(step) >= 1 &&
    years.every((year, i) => year === years[0] + i * step && /^(1[89]|2[01])\d\d$/.test(`${year}`))
  )
}
