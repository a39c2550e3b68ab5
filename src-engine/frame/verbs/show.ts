import type { DataFrame } from '../data-frame.ts'
import { tableText } from '../values/print.ts'
import { settings } from '../arguments/settings.ts'
import { showRows } from '../values/show-rows.ts'
import { stateOf } from '../state/state.ts'
import { rowRange } from './slice.ts'

/** Prints the first rows with `console.table`. Text is cut after 20 characters. */
export function show(this: DataFrame, count: number = settings.HEAD_LEN): void {
  showRows(this.head(count).toArray())
}

/** Prints the first `count` rows, or the rows `from` up to `to`, with types and memory. */
export function print(
  this: DataFrame,
  ...rows: [count?: number] | [from: number, to: number]
): void {
  console.log(this.toString(...rows))
}

/** What `print` prints. */
export function toString(
  this: DataFrame,
  ...rows: [count?: number] | [from: number, to: number]
): string {
  const { table } = stateOf(this)
  const [from, to] = rows.length === 2 ? rows : [0, rows[0] ?? settings.HEAD_LEN]
  return tableText(table, ...rowRange(table, from, to))
}
