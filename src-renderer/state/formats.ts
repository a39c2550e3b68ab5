import { formatIn } from '../grid/column-layout.ts'
import type { ColumnFormat, ColumnInfo, ViewInfo } from '../host/protocol.ts'
import { documentOf } from './document.ts'
import { focusOf } from './focus.ts'

/** The format that the user chose for a column, if any. */
export function chosenFormat(tabId: string, column: ColumnInfo): ColumnFormat | undefined {
  return formatIn(documentOf(tabId).layout.columns, column)
}

/** For a file: those of the view's columns at these positions, by default all. */
export function chosenFormats(
  view: ViewInfo,
  positions: readonly number[] = [...view.columns.keys()],
): (ColumnFormat | null)[] {
  return positions.map((index) => chosenFormat(view.tabId, view.columns[index]) ?? null)
}

/** The format in which the grid shows a column, chosen or not. */
export function shownFormat(tabId: string, column: ColumnInfo): ColumnFormat | undefined {
  const format = focusOf(tabId).formats?.get(column.name)
  return format && formatIn({ formats: [[column.name, format]] }, column)
}
