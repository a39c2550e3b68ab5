import type { Execution } from '../../runtime/execution.ts'
import { pool } from '../../runtime/pool.ts'
import type { Place } from './dialect.ts'
import type { NoteFeed } from './note-feed.ts'
import { parseCsvKernel, type RangePlan, type RangeResult, type RangeTask } from './parse-range.ts'

/** A range that is known to start where the one before it ended. */
export interface Range extends RangeResult {
  readonly firstLine: number
}

/** After this many rounds of new guesses, ranges are mended strictly one after the other. */
const PARALLEL_ROUNDS = 3

export function runTasks(
  plan: RangePlan,
  tasks: readonly RangeTask[],
  execution: Execution,
  feed?: NoteFeed,
): Promise<RangeResult[]> {
  const onProgress = (share: number): void => {
    feed?.catchUp()
    execution.onProgress?.(share)
  }
  const input = { plan, tasks, reports: feed?.buffer }
  return pool.runAsync(parseCsvKernel, input, tasks.length, { ...execution, onProgress })
}

/**
 * Reads all rows from `first` on, in parallel. Each range guesses where its first row starts; one
 * that guessed wrong is read again. The list ends early with a range that has trouble.
 */
export async function readRanges(
  plan: RangePlan,
  first: Place,
  chunkBytes: number,
  execution: Execution,
  feed?: NoteFeed,
  readAhead?: RangeResult[],
): Promise<Range[]> {
  const last = plan.stop ?? plan.source.end
  const tasks = cutRanges(first.offset, last, chunkBytes, readAhead ? 1 : execution.threads)
  const results = readAhead ?? (await runTasks(plan, tasks, execution, feed))

  const ranges: Range[] = []
  let { offset, line } = first
  for (let index = 0, round = 0; index < tasks.length;) {
    const { stop } = tasks[index]
    const result = results[index]
    if (offset >= stop) index++
    else if (result.start === offset && result.trouble !== 'doubt') {
      ranges.push({ ...result, firstLine: line })
      // The last row of a file's beginning is cut off, and is left out.
      if (result.trouble || result.end < stop) break
      offset = result.end
      line += result.lines
      index++
    } else {
      const redo = round++ < PARALLEL_ROUNDS ? laterMisfits(tasks, results, index) : new Map()
      redo.set(index, { start: offset, stop, trust: 'certain' })
      const redone = await runTasks(plan, [...redo.values()], {
        ...execution,
        onProgress: undefined,
      })
      for (const [at, mended] of [...redo.keys()].entries()) results[mended] = redone[at]
    }
  }
  return ranges
}

/** On several threads the last ranges are shorter, so that none waits long for another. */
function cutRanges(first: number, last: number, chunkBytes: number, threads: number): RangeTask[] {
  const tapers = threads > 1 && last - first > 2 * threads * chunkBytes
  const least = tapers ? chunkBytes / 4 : chunkBytes
  const tasks: RangeTask[] = []
  for (let start = first, stop; start < last; start = stop) {
    const size = Math.min(chunkBytes, Math.max(least, (last - start) / (1.5 * threads)))
    stop = Math.min(start + Math.ceil(size), last)
    tasks.push({ start, stop, trust: start === first ? 'certain' : 'unknown' })
  }
  return tasks
}

/** A range that starts wrong mostly finds its way, so its end is a good guess for the next one. */
function laterMisfits(
  tasks: readonly RangeTask[],
  results: readonly RangeResult[],
  after: number,
): Map<number, RangeTask> {
  const misfits = new Map<number, RangeTask>()
  for (let index = after + 1; index < tasks.length; index++) {
    const { end, trouble } = results[index - 1]
    const { start, stop } = tasks[index]
    if (!trouble && end >= start && end < stop && results[index].start !== end) {
      misfits.set(index, { start: end, stop, trust: 'probable' })
    }
  }
  return misfits
}
