import { vectorNamed, withVector } from '../../columns/table.ts'
import { mergeTexts, type Merge } from '../../kernels/merge/merge-values.ts'
import { findClusters, type Cluster } from '../../kernels/merge/similar-values.ts'
import { isRecord, requireRecord, requireText, wrongArgument } from '../arguments/checks.ts'
import { nameOf, vectorOf, type ColumnRef } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf, warn } from '../state/state.ts'

type Merges = readonly Merge[] | Readonly<Record<string, string>> | ReadonlyMap<string, string>

/** Replaces whole texts, all at once: `[{ into, values }]`, or `{ old: 'new' }`. */
export function mergeValues(this: DataFrame, column: ColumnRef, merges: Merges): DataFrame {
  const { table, execution } = stateOf(this)
  const name = nameOf(table, column, ['text'])
  const merged = mergeTexts(vectorNamed(table, name), checkedMerges(merges), execution)
  return derive(this, withVector(table, name, merged))
}

/** Groups of texts that are likely spellings of one thing, as `mergeValues` takes them. */
export function similarValues(this: DataFrame, column: ColumnRef): Cluster[] {
  const { table, execution } = stateOf(this)
  const { clusters, shortfall } = findClusters(vectorOf(table, column, ['text']), execution)
  if (shortfall) warn(this, 'not-all-compared', shortfall)
  return [...clusters]
}

function checkedMerges(merges: Merges): Merge[] {
  const pairs = merges instanceof Map ? [...merges] : isRecord(merges) && Object.entries(merges)
  const list: unknown = pairs ? pairs.map(([value, into]) => ({ into, values: [value] })) : merges
  if (!Array.isArray(list)) throw wrongArgument('The merges', 'a list or an object', merges)
  return list.map((merge: Merge) => {
    const { into, values } = requireRecord('A merge', merge)
    if (!Array.isArray(values)) throw wrongArgument("A merge's values", 'a list', values)
    return {
      into: requireText('What values become', into),
      values: values.map((value) => requireText('A value to merge', value)),
    }
  })
}
