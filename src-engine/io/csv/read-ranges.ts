import type { Execution } from '../../runtime/execution.ts'
import { pool } from '../../runtime/pool.ts'
import type { Place } from './dialect.ts'
import { parseCsvKernel, type RangePlan, type RangeResult, type RangeTask } from './parse-range.ts'
import { LINES_NOTED, NOTE_KINDS, type Note, type Notes } from './scan/row-scanner.ts'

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
): Promise<RangeResult[]> {
  return pool.runAsync(parseCsvKernel, { plan, tasks }, tasks.length, execution)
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
): Promise<Range[]> {
  const tasks: RangeTask[] = []
  for (let start = first.offset; start < plan.source.end; start += chunkBytes) {
    const stop = Math.min(start + chunkBytes, plan.source.end)
    tasks.push({ start, stop, trust: start === first.offset ? 'certain' : 'unknown' })
  }
  const results = await runTasks(plan, tasks, execution)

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

/** Joins the ranges' notes of one kind, with the file's own line numbers. */
export function joinNotes(
  ranges: readonly Range[],
  noteOf: (range: Range) => Note | undefined,
): Note | undefined {
  let count = 0
  const lines: number[] = []
  for (const range of ranges) {
    const note = noteOf(range)
    count += note?.count ?? 0
    if (note && lines.length < LINES_NOTED)
      lines.push(...note.lines.map((at) => range.firstLine + at))
  }
  return count > 0 ? { count, lines: lines.slice(0, LINES_NOTED) } : undefined
}

export function notesOf(ranges: readonly Range[]): Notes {
  return Object.fromEntries(
    NOTE_KINDS.map((kind) => [kind, joinNotes(ranges, ({ notes }) => notes[kind])]),
  )
}
