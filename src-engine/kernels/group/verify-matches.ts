// Rows are first matched by hash alone. Comparing their keys afterwards, in row order and in
// batches, costs a fraction of comparing them one by one.
import type { Vector } from '../../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { keyEquality, keyFetcher } from './row-keys.ts'

interface Matches {
  readonly keys: readonly Vector[]
  /** 0 for the first row of a group, and `~first` for any other. */
  readonly ids: Int32Array
}

/** Few enough that the processor still knows their pages when it comes back to them. */
const FETCH_ROWS = 128

const rows = new Int32Array(FETCH_ROWS)
const firsts = new Int32Array(FETCH_ROWS)
const unequal = new Uint8Array(FETCH_ROWS)

/** Gives groups of their own to the rows whose keys only shared a hash with their first row's. */
export function verifyMatches(matches: Matches, execution: Execution): void {
  separateStrays(
    matches,
    runRows(findStraysKernel, matches, matches.ids.length, execution),
    execution,
  )
}

/** The same, looking only at the listed rows. Rows with equal keys must first come in rising order. */
export function separateStrays(
  { keys, ids }: Matches,
  lists: readonly number[][],
  execution: Execution,
): void {
  const equalities = keys.map(keyEquality)
  const areEqual = (a: number, b: number): boolean => equalities.every((equal) => equal(a, b))
  const rivalsOf = new Map<number, number[]>()
  for (const list of lists) {
    execution.cancel?.throwIfCancelled()
    for (const row of list) {
      if (ids[row] === 0 || areEqual(~ids[row], row)) continue
      const rivals = rivalsOf.get(ids[row]) ?? []
      const first = rivals.find((rival) => areEqual(rival, row))
      if (first === undefined) rivalsOf.set(ids[row], [...rivals, row])
      ids[row] = first === undefined ? 0 : ~first
    }
  }
}

export const findStraysKernel = defineRowKernel('find-strays', ({ keys, ids }: Matches) => {
  const checks = keys.map((key) => ({ fetch: keyFetcher(key), equal: keyEquality(key) }))
  return (from, to) => {
    const strays: number[] = []
    for (let row = from; row < to;) {
      let count = 0
      for (; row < to && count < FETCH_ROWS; row++) {
        rows[count] = row
        firsts[count] = ~ids[row]
        count -= ids[row] >> 31
      }
      unequal.fill(0)
      for (const { fetch, equal } of checks) {
        fetch(firsts, count)
        for (let i = 0; i < count; i++) if (!equal(firsts[i], rows[i])) unequal[i] = 1
      }
      for (let i = 0; i < count; i++) if (unequal[i]) strays.push(rows[i])
    }
    return strays
  }
})
