import type { Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { vectorFromValues } from '../build-vector.ts'
import { withMissingRow } from '../concat.ts'
import { positionsOf } from '../select-rows.ts'
import { takeRows, takeVector } from '../take.ts'
import type { Pairing } from './pair-keys.ts'

const CHANGES = ['added', 'changed', 'removed']
const [ADDED, CHANGED, REMOVED] = [0, 1, 2]

interface Sides {
  /** As `pairKeys` takes them. */
  readonly keys: readonly Vector[]
  /** The other columns, in one order. */
  readonly older: Table
  readonly newer: Table
}

/**
 * The keys, the kind of change, and each other column before and after: for the older rows that
 * `marks` has, which include the removed ones, and then for the added rows.
 */
export function differingRows(
  { keys, older, newer }: Sides,
  { partners, removed, removedCount, added }: Pairing,
  marks: Uint8Array,
  execution: Execution,
): Vector[] {
  const olderRows = positionsOf(marks, execution)
  const total = olderRows.length + added.length
  const newerRows = allocate(Int32Array, total - removedCount)
  const [kinds, keyRows, befores, afters] = [0, 1, 2, 3].map(() => allocate(Int32Array, total))
  let taken = 0
  for (let at = 0; at < total; at++) {
    const isAdded = at >= olderRows.length
    const row = isAdded ? added[at - olderRows.length] : olderRows[at]
    kinds[at] = isAdded ? ADDED : removed[row] ? REMOVED : CHANGED
    keyRows[at] = isAdded ? older.rowCount + row : row
    befores[at] = Math.min(at, olderRows.length)
    afters[at] = kinds[at] === REMOVED ? newerRows.length : taken
    if (kinds[at] !== REMOVED) newerRows[taken++] = isAdded ? row : partners[row]
  }
  const side = (table: Table, rows: Int32Array, order: Int32Array): readonly Vector[] =>
    takeRows(withMissingRow(takeRows(table, rows, execution), execution), order, execution).vectors
  const after = side(newer, newerRows, afters)
  return [
    ...keys.map((key) => takeVector(key, keyRows, execution)),
    takeVector(vectorFromValues('text', CHANGES, execution), kinds, execution),
    ...side(older, olderRows, befores).flatMap((before, index) => [before, after[index]]),
  ]
}
