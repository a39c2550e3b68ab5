import type { Table } from '../../columns/table.ts'
import { withKeyValues } from '../../formula/index.ts'
import {
  countJoin,
  joinTables,
  type JoinCounts,
  type JoinKind,
  type JoinSpec,
} from '../../kernels/join/join.ts'
import { asList, isRecord, requireChoice, requireFields } from '../arguments/checks.ts'
import { nameOf, namesOf, type ColumnRef, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** A column of both frames, or one of each. With `byValue`, 501 matches `'00501'` and `' 501'`. */
export type JoinKey =
  | ColumnRef
  | { readonly left: ColumnRef; readonly right: ColumnRef; readonly byValue?: boolean }

export interface JoinOptions {
  /** The columns of `other` to bring in. By default all. */
  readonly columns?: ColumnRefs
}

/**
 * Joins on equal keys; a missing key matches nothing. Rows keep this frame's order, and unmatched
 * rows of `other` come last. A second `name` becomes `name_2`.
 */
export function join(
  this: DataFrame,
  other: DataFrame,
  on: JoinKey | readonly JoinKey[],
  how: JoinKind = 'inner',
  options: JoinOptions = {},
): DataFrame {
  const [left, right, spec, execution] = joinOf(this, other, on, how)
  const chosen = requireFields("A join's options", options, ['columns']).columns
  const columns = chosen === undefined ? undefined : namesOf(right, chosen)
  return derive(this, joinTables(left, right, { ...spec, columns }, execution))
}

/** How many rows of each frame would match, and how many the join would give, without making it. */
export function previewJoin(
  this: DataFrame,
  other: DataFrame,
  on: JoinKey | readonly JoinKey[],
  how: JoinKind = 'inner',
): JoinCounts {
  return countJoin(...joinOf(this, other, on, how))
}

function joinOf(
  frame: DataFrame,
  other: DataFrame,
  on: JoinKey | readonly JoinKey[],
  how: JoinKind,
): Parameters<typeof joinTables> {
  const { table, execution } = stateOf(frame)
  const right = stateOf(other).table
  const spec = withKeyValues(table, right, { keys: keysOf(table, right, on), how }, execution)
  return [table, right, spec, execution]
}

function keysOf(left: Table, right: Table, on: JoinKey | readonly JoinKey[]): JoinSpec['keys'] {
  return asList(on).map((key) => {
    if (isRecord(key)) {
      const byValue = requireChoice('The option byValue', key.byValue ?? false, [true, false])
      return { left: nameOf(left, key.left), right: nameOf(right, key.right), byValue }
    }
    const name = nameOf(left, key)
    return { left: name, right: nameOf(right, name) }
  })
}
