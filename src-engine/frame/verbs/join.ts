import type { Table } from '../../columns/table.ts'
import {
  countJoin,
  joinTables,
  type JoinCounts,
  type JoinKind,
  type JoinSpec,
} from '../../kernels/join/join.ts'
import { asList, isRecord } from '../arguments.ts'
import { nameOf, type ColumnRef } from '../column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state.ts'

/** A column of both frames, or one of each. */
export type JoinKey = ColumnRef | { readonly left: ColumnRef; readonly right: ColumnRef }

/**
 * Joins on equal keys; a missing key matches nothing. Rows keep this frame's order, and unmatched
 * rows of `other` come last. A second `name` becomes `name_2`.
 */
export function join(
  this: DataFrame,
  other: DataFrame,
  on: JoinKey | readonly JoinKey[],
  how: JoinKind = 'inner',
): DataFrame {
  const { table, execution } = stateOf(this)
  const right = stateOf(other).table
  return derive(this, joinTables(table, right, { keys: keysOf(table, right, on), how }, execution))
}

/** How many rows of each frame would match, and how many the join would give, without making it. */
export function previewJoin(
  this: DataFrame,
  other: DataFrame,
  on: JoinKey | readonly JoinKey[],
  how: JoinKind = 'inner',
): JoinCounts {
  const { table, execution } = stateOf(this)
  const right = stateOf(other).table
  return countJoin(table, right, { keys: keysOf(table, right, on), how }, execution)
}

function keysOf(left: Table, right: Table, on: JoinKey | readonly JoinKey[]): JoinSpec['keys'] {
  return asList(on).map((key) => {
    if (isRecord(key)) return { left: nameOf(left, key.left), right: nameOf(right, key.right) }
    const name = nameOf(left, key)
    return { left: name, right: nameOf(right, name) }
  })
}
