import { groupTable } from '../../kernels/group/group-table.ts'
import { requireWhole } from '../arguments/checks.ts'
import { nameOf, vectorOf, type ColumnRef } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf, warn } from '../state/state.ts'

export interface GroupAverage {
  group: number
  avg: number
}

/** Taxi zones, which `groupByID` is a preset for, are numbered below this. */
const ID_RANGE = 300

/**
 * The mean of `target` for each whole key from 0 up to, but without, `maxRange`: the highest first.
 * Rows with any other key are left out, and `warnings` says how many.
 */
export function groupByRange(
  this: DataFrame,
  key: ColumnRef,
  target: ColumnRef,
  maxRange: number,
): GroupAverage[] {
  const { table, execution } = stateOf(this)
  requireWhole('maxRange', maxRange, 0)
  const vectors = [vectorOf(table, key, ['number']), vectorOf(table, target, ['number', 'boolean'])]
  const pair = { names: ['group', 'avg'], vectors, rowCount: table.rowCount }
  const aggregates = [
    { op: 'mean', column: 'avg', name: 'avg' },
    { op: 'size', name: 'size' },
  ] as const
  const groups = derive(this, groupTable(pair, ['group'], aggregates, execution))
  const averages: GroupAverage[] = []
  let outside = 0
  for (const [group, avg, size] of groups.rows() as Iterable<(number | null)[]>) {
    if (group === null) continue
    if (!Number.isInteger(group) || group < 0 || group >= maxRange) outside += size!
    else if (avg !== null) averages.push({ group, avg })
  }
  if (outside > 0) {
    const keys = `${JSON.stringify(nameOf(table, key))} is no whole number from 0 to ${maxRange - 1}`
    warn(this, 'range', `groupByRange left out the rows in which ${keys}: ${outside} in all.`)
  }
  return averages.sort((a, b) => b.avg - a.avg || a.group - b.group)
}

/** `groupByRange` for keys below 300. */
export function groupByID(this: DataFrame, key: ColumnRef, target: ColumnRef): GroupAverage[] {
  return this.groupByRange(key, target, ID_RANGE)
}
