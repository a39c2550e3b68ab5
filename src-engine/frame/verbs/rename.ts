import { isRecord, requireText } from '../arguments/checks.ts'
import { nameOf, requireDistinct, type ColumnRef } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** A new frame with other names: `{ old: 'new' }`, or pairs of a column and its new name. */
export function rename(this: DataFrame, mapping: Readonly<Record<string, string>>): DataFrame
export function rename(this: DataFrame, ...pairs: ColumnRef[]): DataFrame
export function rename(this: DataFrame, ...given: (ColumnRef | object)[]): DataFrame {
  const { table } = stateOf(this)
  const pairs = isRecord(given[0]) ? Object.entries(given[0]).flat() : given
  const names = [...table.names]
  for (let at = 0; at < pairs.length; at += 2) {
    const position = table.names.indexOf(nameOf(table, pairs[at]))
    names[position] = requireText('A new name', pairs[at + 1])
  }
  return derive(this, { ...table, names: requireDistinct(names) })
}
