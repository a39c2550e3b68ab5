import type { Execution } from '../../runtime/execution.ts'
import { allocate, requireMemory } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { defineKernel, type Kernel } from '../../threads/kernel.ts'
import { LIMITS } from '../limits.ts'
import type { Source } from '../read-options.ts'
import { caught, Fault, type FaultPlace } from './fault.ts'
import { forEachValue, skipItem, type Range } from './range.ts'
import { withBytes, type Scanner } from './scanner.ts'

export interface RangeJob<Task, Settings> {
  readonly source: Source
  readonly tasks: readonly Task[]
  readonly settings: Settings
  /** Raised by a fault, so that later ranges are not begun. */
  readonly failed: Int32Array
}

type Outcome<Result> = { readonly result: Result } | { readonly fault: FaultPlace } | undefined
type RangeKernel<Task, Settings, Result> = Kernel<RangeJob<Task, Settings>, Outcome<Result>>

/** A lost bracket makes the rest of a file look like one record, so a range this long is probed. */
const PROBE_BYTES = 32 * 2 ** 20

/** A kernel that is given each range's bytes, followed by a zero. It may change them. */
export function defineRangeKernel<Task extends Range, Settings, Result>(
  name: string,
  open: (settings: Settings) => (bytes: Buffer, task: Task, scanner: Scanner) => Result,
): RangeKernel<Task, Settings, Result> {
  return defineKernel(name, ({ source, tasks, settings, failed }) => {
    const run = open(settings)
    return (morsel) => {
      const task = tasks[morsel]
      const firstFailed = Atomics.load(failed, 0) - 1
      if (firstFailed >= 0 && firstFailed < morsel) return undefined
      try {
        const length = task.end - task.start
        if (length > PROBE_BYTES) {
          withBytes(source, task.start, PROBE_BYTES, (beginning) => probe(beginning, task))
          requireMemory(length)
        }
        return {
          result: withBytes(source, task.start, length, (bytes, scanner) =>
            run(bytes, task, scanner),
          ),
        }
      } catch (error) {
        Atomics.store(failed, 0, morsel + 1)
        return { fault: caught(error, task.start) }
      }
    }
  })
}

/** One result for each task. Throws the first fault in the order of the tasks. */
export async function runRanges<Task extends Range, Settings, Result>(
  kernel: RangeKernel<Task, Settings, Result>,
  job: Omit<RangeJob<Task, Settings>, 'failed'>,
  execution: Execution,
): Promise<Result[]> {
  const failed = allocate(Int32Array, 1)
  const outcomes = await pool.runAsync(kernel, { ...job, failed }, job.tasks.length, execution)
  return outcomes.map((outcome) => {
    // A task is skipped only after an earlier one has failed.
    if ('fault' in outcome!) throw new Fault(outcome.fault.kind, outcome.fault.at)
    return outcome!.result
  })
}

/** Checks the ranges' grammar without keeping anything, and returns their number of values. */
export async function countValues(
  source: Source,
  ranges: readonly Range[],
  execution: Execution,
): Promise<number> {
  const job = { source, tasks: ranges, settings: undefined }
  const counts = await runRanges(countJsonKernel, job, { ...execution, onProgress: undefined })
  return counts.reduce((sum, count) => sum + count, 0)
}

export const countJsonKernel = defineRangeKernel<Range, undefined, number>(
  'count-json',
  () => count,
)

function count(bytes: Buffer, range: Range): number {
  return forEachValue(bytes, range, (at) => skipItem(bytes, at, range))
}

function probe(beginning: Buffer, range: Range): void {
  let lastStart = 0
  try {
    forEachValue(beginning, range, (at) => skipItem(beginning, (lastStart = at), range))
  } catch (error) {
    if (caught(error).at < PROBE_BYTES) throw error
  }
  if (range.end - range.start - lastStart > LIMITS.jsonRecordBytes) {
    throw new Fault('record', lastStart)
  }
}
