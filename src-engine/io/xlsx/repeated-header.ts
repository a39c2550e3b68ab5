// A report may print its header again on each page.
import { pureColumns } from '../csv/detect/cell-kind.ts'
import { asSample } from './as-sample.ts'
import { TEXT, type Cells } from './cells.ts'
import type { Rows } from './find-tables.ts'
import type { Header } from './merged-header.ts'

/** The rows that repeat the names, with any units. In a table of nothing but text they may be data. */
export function findRepeats(
  cells: Cells,
  positions: readonly number[],
  names: Header,
  { first, end }: Rows,
): number[] {
  if (positions.length < 2 || names.end === names.top) return []
  const isAlike = (position: number, row: number, other: number): boolean => {
    const kind = cells.kindAt(position, row)
    if (kind !== cells.kindAt(position, other)) return false
    if (kind >= TEXT) return cells.textAt(position, row) === cells.textAt(position, other)
    const values = cells.columns[position]?.values
    return (values?.[row] ?? 0) === (values?.[other] ?? 0)
  }
  const isSame = (row: number, other: number): boolean =>
    positions.every((position) => isAlike(position, row, other))
  const header = Array.from({ length: first - names.top }, (_, at) => names.top + at)
  const data = asSample(cells, positions, first, end).filter(
    (_, at) => !header.some((row) => isSame(first + at, row)),
  )
  const typed = positions[pureColumns(data, positions.length).findIndex(Boolean)]
  if (typed === undefined) return []

  const repeats: number[] = []
  for (let row = first; row < end; row++) {
    // The column of values rules most rows out without a look at any text.
    if (!isAlike(typed, row, names.top)) continue
    let count = 0
    while (count < header.length && row + count < end && isSame(row + count, header[count])) count++
    if (count < names.end - names.top) continue
    for (let at = 0; at < count; at++) repeats.push(row + at)
    row += count - 1
  }
  return repeats
}
