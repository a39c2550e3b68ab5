// Edits of a step's list of merges. A value is in at most one of them.
import type { StepOf } from '../../../host/protocol.ts'

export type Merge = StepOf<'mergeValues'>['merges'][number]

/** Takes the values out of their merges, and drops those that are then empty. */
export function without(merges: readonly Merge[], values: readonly string[]): Merge[] {
  const gone = new Set(values)
  return merges
    .map(({ into, values: own }) => ({ into, values: own.filter((value) => !gone.has(value)) }))
    .filter((merge) => merge.values.length > 0)
}

export function withMerges(merges: readonly Merge[], added: readonly Merge[]): Merge[] {
  const rest = without(
    merges,
    added.flatMap(({ values }) => values),
  )
  const filled = added.filter(({ values }) => values.length > 0)
  return [...rest, ...filled.map(({ into, values }) => ({ into, values }))]
}

export function mergesByValue(merges: readonly Merge[]): Map<string, Merge> {
  return new Map(merges.flatMap((merge) => merge.values.map((value) => [value, merge] as const)))
}
