import { defineRowKernel, type Execution } from '../runtime/execution.ts'
import { pool } from '../runtime/pool.ts'
import { cellTest, withCandidates, type Search } from './find-next.ts'

/** The number of cells that `findNext` would visit. */
export async function countMatches(search: Search, execution: Execution): Promise<number> {
  const { rowCount } = search.table
  const morselRows = Math.ceil(execution.morselRows / Math.max(1, search.table.vectors.length))
  const job = { input: withCandidates(search, execution), rowCount, morselRows }
  const counts = await pool.runAsync(
    countTextKernel,
    job,
    Math.ceil(rowCount / morselRows),
    execution,
  )
  return counts.reduce((sum, count) => sum + count, 0)
}

export const countTextKernel = defineRowKernel('count-text', (search: Search) => {
  const tests = search.table.vectors.flatMap((_, column) => cellTest(search, column) ?? [])
  return (from, to) => {
    let count = 0
    for (const test of tests) for (let row = from; row < to; row++) if (test(row)) count++
    return count
  }
})
