import { countOf, formatCount } from '../../format/quantity.ts'
import type { Rectangle } from '../../grid/selection.ts'
import type { ColumnInfo } from '../../host/protocol.ts'
import { MOST_CELLS } from './edit-run.ts'
import type { Typed } from './read-typed.ts'
import type { Block } from './write-cells.ts'

export interface Target {
  readonly selected: Rectangle
  readonly rowCount: number
  /** Those on screen, from the left. */
  readonly columns: readonly ColumnInfo[]
  readonly read: (text: string, column: ColumnInfo) => Typed
}

/**
 * What `texts` make of the cells from the selection's corner on, or why nothing is changed. They
 * repeat over a selection that is a whole number of times their size.
 */
export function fillRange(
  texts: readonly (readonly string[])[],
  { selected: { top, bottom, left, right }, rowCount, columns, read }: Target,
): (Block & { readonly filled: Rectangle }) | string {
  const widest = texts.reduce((most, row) => Math.max(most, row.length), 0)
  const repeats = (bottom - top) % texts.length === 0 && (right - left) % widest === 0
  const [height, width] = repeats ? [bottom - top, right - left] : [texts.length, widest]
  if (top + height > rowCount)
    return `There is room for ${countOf(rowCount - top, 'row')} from here, not ${formatCount(height)}.`
  if (left + width > columns.length)
    return `There is room for ${countOf(columns.length - left, 'column')} from here, not ${formatCount(width)}.`
  if (height * width > MOST_CELLS)
    return `At most ${countOf(MOST_CELLS, 'cell')} can be edited at once. For a whole column, use a formula or Find and replace.`
  const rows = []
  for (let row = 0; row < height; row++) {
    const cells = []
    for (const [place, column] of columns.slice(left, left + width).entries()) {
      const text = texts[row % texts.length].at(place % widest)
      // A short line leaves the cells after it alone.
      if (text === undefined) continue
      const { value, problem } = read(text, column)
      if (problem !== undefined) return `Row ${formatCount(top + row + 1)}: ${problem}`
      cells.push({ column: column.name, value })
    }
    rows.push(cells)
  }
  return { top, rows, filled: { top, bottom: top + height, left, right: left + width } }
}
