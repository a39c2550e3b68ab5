import type { StepOf } from '../host/protocol.ts'

export type SortKey = StepOf<'sort'>['keys'][number]

/** A click on a header goes ascending, descending, unsorted. With `add` the other keys stay. */
export function cycleSort(keys: readonly SortKey[], column: string, add: boolean): SortKey[] {
  const current = keys.find((key) => key.column === column)
  const next = current?.descending ? [] : [{ column, descending: current !== undefined }]
  if (!add) return next
  return current ? keys.flatMap((key) => (key === current ? next : [key])) : [...keys, ...next]
}
