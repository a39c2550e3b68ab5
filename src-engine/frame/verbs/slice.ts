import type { Table } from '../../columns/table.ts'
import { sequence } from '../../kernels/select-rows.ts'
import { sliceRows, takeRows } from '../../kernels/take.ts'
import { allocate } from '../../runtime/memory.ts'
import { requireWhole } from '../arguments/checks.ts'
import type { DataFrame } from '../data-frame.ts'
import { settings } from '../arguments/settings.ts'
import { derive, stateOf } from '../state/state.ts'

/**
 * The rows from `from` up to, but without, `to`; a negative position counts from the end. More
 * pairs add more ranges.
 */
export function slice(this: DataFrame, from = 0, to = Infinity, ...more: number[]): DataFrame {
  const { table, execution } = stateOf(this)
  if (more.length === 0) return derive(this, sliceRows(table, ...rowRange(table, from, to)))
  const ranges = [rowRange(table, from, to)]
  for (let at = 0; at < more.length; at += 2)
    ranges.push(rowRange(table, more[at], more[at + 1] ?? Infinity))
  const positions = allocate(
    Int32Array,
    ranges.reduce((sum, [start, end]) => sum + end - start, 0),
  )
  let next = 0
  for (const [start, end] of ranges) for (let row = start; row < end; row++) positions[next++] = row
  return derive(this, takeRows(table, positions, execution))
}

export function head(this: DataFrame, count: number = settings.HEAD_LEN): DataFrame {
  return this.slice(0, requireWhole('The count', count, 0))
}

export function tail(this: DataFrame, count: number = settings.HEAD_LEN): DataFrame {
  return this.slice(Math.max(0, this.rowCount - requireWhole('The count', count, 0)))
}

export function reverse(this: DataFrame): DataFrame {
  const { table, execution } = stateOf(this)
  return derive(this, takeRows(table, sequence(table.rowCount).reverse(), execution))
}

/** Positions as `Array.prototype.slice` reads them, brought inside the table. */
export function rowRange(
  { rowCount }: Table,
  from: number,
  to: number,
): [from: number, to: number] {
  const inside = (row: number): number =>
    requireWhole("A row's position", row) < 0
      ? Math.max(0, rowCount + row)
      : Math.min(rowCount, row)
  return [inside(from), Math.max(inside(from), inside(to))]
}
