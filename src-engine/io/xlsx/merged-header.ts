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
    const isTitle = filledIn(cells, row).join() === String(below[0])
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
  return {
    top,
    end,
    nameAt(position) {
      const parts = Array.from({ length: end - top }, (_, index) => {
        const isUpper = top + index < end - 1
        const merge =
          isUpper &&
          mergesIn(top + index).find(({ from, to }) => from <= position && position <= to)
        return cells.textAt(merge ? merge.from : position, top + index).trim()
      })
      return parts.filter((part) => part !== '').join('_')
    },
  }
}

/** Words or years, and not just the first of the rows of words below. */
function areNames(cells: Cells, row: number, positions: readonly number[]): boolean {
  const isName = (at: number): boolean =>
    cells.kindAt(at, row) === TEXT || /^(19|20)\d\d$/.test(cells.textAt(at, row))
  const isUnlikeBelow = (at: number): boolean => ![TEXT, EMPTY].includes(cells.kindAt(at, row + 1))
  return (
    positions.every(isName) &&
    (positions.some(isUnlikeBelow) || positions.length < filledIn(cells, row + 1).length)
  )
}
