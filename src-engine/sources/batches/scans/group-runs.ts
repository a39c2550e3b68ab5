import type { Run } from '../../../io/typed/fill-columns.ts'
import type { RowGroup } from '../../../io/typed/grouped-file.ts'

/** Each part of a group unpacks its dictionaries and a page again, so one is cut only beyond this. */
const MOST_EXCESS = 1.5

/** The rows of the `wanted` groups, in batches of about as many as `batchRows` says at the time. */
export function* runsOf(
  groups: readonly RowGroup[],
  wanted: readonly number[],
  batchRows: () => number,
): Generator<Run[]> {
  const filled = wanted.filter((group) => groups[group].rowCount > 0)
  for (let next = 0, from = 0; next < filled.length;) {
    const most = batchRows()
    const runs: Run[] = []
    for (let taken = 0; next < filled.length; next++, from = 0) {
      const group = filled[next]
      const rows = groups[group].rowCount - from
      if (taken > 0 && taken + rows > most) break
      if (rows > MOST_EXCESS * most) {
        runs.push({ group, from, rows: most })
        from += most
        break
      }
      runs.push({ group, from, rows })
      taken += rows
    }
    yield runs
  }
}
