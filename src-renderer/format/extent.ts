// Words for a table that is too large to hold, of which a view has only the first rows.
import type { TabState, ViewInfo } from '../host/protocol.ts'
import { countOf } from './quantity.ts'

/** Of the whole table. Undefined if they were not counted. */
export function allRowsOf({ large, rowCount }: ViewInfo): number | undefined {
  return large ? large.rowCount : rowCount
}

export function allRowsText(view: ViewInfo, noun = 'row'): string {
  const count = allRowsOf(view)
  return count === undefined ? `all ${noun}s` : countOf(count, noun)
}

export function firstRowsText({ rowCount }: ViewInfo): string {
  return `the first ${countOf(rowCount, 'row')}`
}

export function isInTrino({ path }: TabState): boolean {
  return /^trinos?:\/\//.test(path)
}
