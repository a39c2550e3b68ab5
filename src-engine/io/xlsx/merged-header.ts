// Names that are merged over several columns belong to the header, as `upper_lower`.
import { EMPTY, TEXT, type Cells } from './cells.ts'
import { filledIn, type SheetTable } from './find-tables.ts'

/** Cells that are merged across columns, by the line and the positions at both ends. */
export interface Merge {
  readonly line: number
  readonly from: number
  readonly to: number
}

export interface Header {
  /** The rows of names: `end` is exclusive. */
  readonly top: number
  readonly end: number
  nameAt(position: number): string
}

const MOST_ROWS = 4

export function headerOf(cells: Cells, merges: readonly Merge[], table: SheetTable): Header {
  const { lines } = cells
  const mergesIn = (row: number): Merge[] => merges.filter(({ line }) => line === lines[row])
  /** Whether the row has a name over several of the names straight below it. */
  const groupsNames = (row: number): boolean => {
    if (row + 2 >= table.end || lines[row + 1] !== lines[row] + 1) return false
    const below = filledIn(cells, row + 1)
    const isTitle =
      filledIn(cells, row).join() === String(below[0]) && !(filledIn(cells, row + 2)[0] < below[0])
    return (
      !isTitle &&
      areNames(cells, row + 1, below) &&
      mergesIn(row).some(
        ({ from, to }) =>
          cells.kindAt(from, row) !== EMPTY &&
          below.filter((at) => from <= at && at <= to).length > 1,
      )
    )
  }
  let top = table.top
  let end = Math.min(table.end, top + Number(table.header))
  while (end > top && end - top < MOST_ROWS && top > table.titlesFrom && groupsNames(top - 1)) top--
  while (end > top && end - top < MOST_ROWS && groupsNames(end - 1)) end++
  const namesEnd = end
  if (end - top > 1 && namesIndex(cells, top, end, table.end)) end++
  return {
    top,
    end,
    nameAt(position) {
      const parts = Array.from({ length: end - top }, (_, index) => {
        const isUpper = top + index < namesEnd - 1
        const merge =
          isUpper &&
          mergesIn(top + index).find(({ from, to }) => from <= position && position <= to)
        return cells.textAt(merge ? merge.from : position, top + index).trim()
      })
      return parts.filter((part) => part !== '').join('_')
    },
  }
}

/** Whether a row has nothing but text, all of it left of `position`. */
function isLabelBefore(cells: Cells, row: number, position: number): boolean {
  if (cells.kindAt(position, row) !== EMPTY) return false
  const filled = filledIn(cells, row)
  return filled.length > 0 && filled.every((at) => at < position && cells.kindAt(at, row) === TEXT)
}

/** pandas names its index in a row of its own under the header. The labels of sections recur. */
function namesIndex(cells: Cells, top: number, row: number, end: number): boolean {
  const first = Math.min(filledIn(cells, top)[0], filledIn(cells, row - 1)[0])
  if (row + 1 >= end || !isLabelBefore(cells, row, first)) return false
  for (let later = row + 1; later < end; later++)
    if (isLabelBefore(cells, later, first)) return false
  return true
}

/** Words or years, and not just the first of the rows of words below. */
function areNames(cells: Cells, row: number, positions: readonly number[]): boolean {
  const isName = (at: number): boolean =>
    cells.kindAt(at, row) === TEXT || /^(19|20)\d\d$/.test(cells.textAt(at, row))
  const next = isLabelBefore(cells, row + 1, positions[0]) ? row + 2 : row + 1
  const isUnlikeBelow = (at: number): boolean => ![TEXT, EMPTY].includes(cells.kindAt(at, next))
  return (
    positions.every(isName) &&
    (positions.some(isUnlikeBelow) || positions.length < filledIn(cells, row + 1).length)
  )
}
