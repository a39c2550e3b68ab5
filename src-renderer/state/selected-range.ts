import { rangeOf } from '../grid/selection.ts'
import type { CellRange, ViewInfo } from '../host/protocol.ts'
import { focusOf } from './focus.ts'

/** The columns on screen, less any that a view which has only just arrived lacks. */
export function shownColumnsOf(view: ViewInfo): number[] {
  return focusOf(view.tabId).shownColumns.filter((index) => index < view.columns.length)
}

export function selectedRange(view: ViewInfo): CellRange {
  return rangeOf(focusOf(view.tabId).selection, view.rowCount, shownColumnsOf(view))
}
