// pandas writes columns with several levels as a row for each, and then a row that names the index.
import { kindsOf, pureColumns } from './cell-kind.ts'
import type { SampleRow } from './sample.ts'

const MAX_LEVELS = 4

/** The names, as `upper_lower`, and how many of the first rows they take. */
export function findLevels(
  rows: readonly SampleRow[],
): { names: string[]; rowCount: number } | undefined {
  const count = rows.slice(0, MAX_LEVELS + 1).findIndex((row) => indexWidth(row) > 0)
  if (count < 2) return undefined
  const [levels, index, body] = [rows.slice(0, count), rows[count], rows.slice(count + 1)]
  const [from, width] = [indexWidth(index), index.cells.length]
  const isWords = (row: SampleRow): boolean =>
    kindsOf(row).every((kind, at) => at < from || kind === 'text')
  const repeats = ({ cells }: SampleRow): boolean => new Set(cells.slice(from)).size < width - from
  // The first cell of a level is blank, or the level's own name.
  const isLevel = ({ cells }: SampleRow): boolean =>
    cells.length === width && !cells.slice(1, from).some(Boolean)
  const [top] = levels
  const isShown = levels.every(isWords)
    ? levels.some(repeats) || levels.every(({ cells }) => !cells[0])
    : !top.cells[0] && isWords(top) && repeats(top)
  if (!isShown || !levels.every(isLevel)) return undefined
  // The labels of sections recur.
  if (body.some(indexWidth) || !pureColumns(body, width).slice(from).some(Boolean)) return undefined
  const names = index.cells.map(
    (name, at) => name ?? levels.flatMap(({ cells }) => cells[at]?.trim() || []).join('_'),
  )
  return { names, rowCount: count + 1 }
}

/** How many texts the row starts with, if all its other cells are empty. */
function indexWidth(row: SampleRow): number {
  const width = row.cells.indexOf(null)
  if (width < 1 || row.cells.slice(width).some((cell) => cell !== null)) return 0
  return kindsOf(row).every((kind, at) => at >= width || kind === 'text') ? width : 0
}
