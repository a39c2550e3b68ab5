import { namesOf, type Schema } from '../../../columns/schema.ts'
import type { Table } from '../../../columns/table.ts'
import { OctopusError } from '../../../runtime/errors.ts'
import { megabytes, memoryLimit, isOutOfMemory } from '../../../runtime/memory.ts'
import { neededColumns } from '../../needed-columns.ts'
import type { Task } from '../../source.ts'
import { blame, isStepError } from '../../step-error.ts'
import { appendBatches, joinBatches } from './combine.ts'
import { withDateFacts } from './date-facts.ts'
import { groupBatches, pivotBatches } from './group.ts'
import { firstRows, keepBest, sampleBatches } from './pick-rows.ts'
import { eachBatch } from './row-wise.ts'
import type { Batches, StageContext } from './stage.ts'

export interface Input {
  readonly schema: Schema
  /** Rows for which one of the `filters` is not true may be left out. */
  read(columns: readonly string[], filters: readonly string[]): AsyncIterable<Table>
}

/** The result of tasks that are within reach. */
export function runInBatches(
  input: Input,
  tasks: readonly Task[],
  shared: Omit<StageContext, 'key'>,
): AsyncIterable<Table> {
  const filters = leadingFilters(tasks)
  let batches: Batches = (wanted) => input.read(wanted, filters)
  let key = ''
  for (let at = 0; at < tasks.length;) {
    const own = tasks.slice(at, at + (tasks[at].operation.verb === 'sort' ? 2 : 1))
    at += own.length
    key += JSON.stringify(own.map(({ operation, other }) => [operation, other?.source.name]))
    batches = stageOf(own, batches, { ...shared, key })
  }
  return batches(namesOf(tasks.at(-1)?.output ?? input.schema))
}

function leadingFilters(tasks: readonly Task[]): string[] {
  const filters: string[] = []
  for (const { operation } of tasks) {
    if (operation.verb === 'filter') filters.push(operation.formula)
    else if (operation.verb !== 'select' && operation.verb !== 'drop') break
  }
  return filters
}

/** `tasks` is one task, or a sort and its slice. */
function stageOf(tasks: readonly Task[], before: Batches, context: StageContext): Batches {
  const [task] = tasks
  return async function* (wanted) {
    let failedBefore = false
    const input: Batches = async function* (columns) {
      try {
        yield* before(columns)
      } catch (error) {
        failedBefore = true
        throw error
      }
    }
    try {
      yield* withDateFacts(outputOf(tasks, input, neededColumns(tasks, wanted), context), context)
    } catch (error) {
      // Memory runs out wherever the next buffer is needed, which need not be where it went.
      if (holdsRows(task) && isOutOfMemory(error)) throw blame(task.step, tooMany(task))
      throw failedBefore || isStepError(error) ? error : blame(task.step, error)
    }
  }
}

function outputOf(
  tasks: readonly Task[],
  input: Batches,
  needed: readonly string[],
  context: StageContext,
): AsyncIterable<Table> {
  const [task] = tasks
  const { operation } = task
  const pass = (): AsyncIterable<Table> => input(needed)
  switch (operation.verb) {
    case 'group':
      return groupBatches(pass, operation, context)
    case 'pivot':
      return pivotBatches(pass, operation, context)
    case 'join':
      return joinBatches(pass(), task, operation, context)
    case 'append':
      return appendBatches(pass(), task, context)
    case 'sample':
      return sampleBatches(input, needed, operation, context)
    case 'slice':
      if (operation.end === 'first') return firstRows(pass(), operation.count)
      return keepBest(pass(), [operation], context)
    case 'distinct':
    case 'sort':
    case 'topRows':
      return keepBest(
        pass(),
        tasks.map((each) => each.operation),
        context,
      )
    default:
      return eachBatch(pass(), task, context)
  }
}

function holdsRows({ operation }: Task): boolean {
  return ['group', 'pivot', 'distinct', 'sort', 'topRows'].includes(operation.verb)
}

function tooMany({ operation: { verb } }: Task): OctopusError {
  const [what, advice] =
    verb === 'group' || verb === 'pivot'
      ? ['Its groups, with any distinct values that it counts,', 'use fewer or coarser keys']
      : ['The rows that it keeps', 'keep fewer rows or columns']
  return new OctopusError(
    'limit',
    `${what} do not fit in the limit of ${megabytes(memoryLimit())} MB, since gathering them takes ` +
      `about three times their size. Filter the rows first, ` +
      `${advice}, or raise OCTOPUS_MEMORY_MB.`,
  )
}
