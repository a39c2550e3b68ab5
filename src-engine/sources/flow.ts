import { namesOf, type Schema } from '../columns/schema.ts'
import { vectorNamed, type Table } from '../columns/table.ts'
import { missingVector } from '../kernels/missing.ts'
import { OctopusError } from '../runtime/errors.ts'
import { during } from '../runtime/execution.ts'
import { runOperations } from '../steps/run-operations.ts'
import { columnsAfter, type Operation } from '../steps/operation.ts'
import { neededColumns } from './needed-columns.ts'
import type { Flow, Source, Task, Work } from './source.ts'
import { blame, stepTitle } from './step-error.ts'

/** The part of the progress that a source is given, when work in memory follows. */
const SOURCE_SHARE = 0.85

export function flowOf(source: Source): Flow {
  return { source, tasks: [] }
}

export function schemaAfter({ source, tasks }: Flow): Schema {
  return tasks.at(-1)?.output ?? source.schema
}

/** The flow with more to do. Throws if an operation does not fit. */
export function followedBy(
  flow: Flow,
  operations: readonly Operation[],
  { other, step }: Pick<Task, 'other' | 'step'> = {},
): Flow {
  let output = schemaAfter(flow)
  const added = operations.map((operation): Task => {
    const input = output
    output = columnsAfter(operation, input, other && schemaAfter(other))
    return { operation, input, output, other, step }
  })
  return { ...flow, tasks: [...flow.tasks, ...added] }
}

/** Whether the source does it all, so that a result of any size can be streamed. */
export function isCarried({ source, tasks }: Flow): boolean {
  return source.reach(tasks).count === tasks.length
}

/** The result in memory. The source carries out the leading tasks, and the rest run here. */
export async function collect({ source, tasks }: Flow, work: Work): Promise<Table> {
  const { count, reason } = source.reach(tasks)
  if (count === tasks.length) return source.collect(tasks, work)
  const rest = tasks.slice(count)
  const share = source.table ? 0 : SOURCE_SHARE
  const fetching = { ...work, execution: during(work.execution, 0, share) }
  let table = await fetchFor(rest, { source, tasks: tasks.slice(0, count) }, fetching).catch(
    (error: unknown) => {
      if (!(error instanceof OctopusError) || error.code !== 'limit' || 'step' in error) throw error
      const why = reason ? `${reason.replace(/\.$/, '')}, so it` : 'It'
      const cause = `${why} needs its rows in memory. ${error.message}`
      throw blame(rest[0].step, new OctopusError('limit', cause))
    },
  )
  const shareBefore = (index: number): number => share + ((1 - share) * index) / rest.length
  for (const [index, task] of rest.entries()) {
    const execution = during(work.execution, shareBefore(index), shareBefore(index + 1))
    table = await runTask(table, task, { ...work, execution })
  }
  return table
}

/** The result in batches. It is held whole only if the source cannot carry out every task. */
export async function* stream(flow: Flow, work: Work): AsyncGenerator<Table> {
  if (isCarried(flow)) yield* flow.source.stream(flow.tasks, work)
  else yield await collect(flow, work)
}

export function quietly(work: Work): Work {
  return { ...work, execution: { ...work.execution, onProgress: undefined } }
}

/** Passes on what a step lost, under the step's name. */
export function lossReporter({ step }: Pick<Task, 'step'>, { onWarning }: Work) {
  if (!onWarning) return undefined
  return (loss: string, code = 'large-numbers'): void =>
    onWarning({ code, message: step ? `${stepTitle(step)}: ${loss}` : loss })
}

async function runTask(table: Table, task: Task, work: Work): Promise<Table> {
  try {
    const other = task.other && (await collect(task.other, quietly(work)))
    const onWarning = lossReporter(task, work)
    const context = { execution: work.execution, other: () => other!, onWarning }
    return runOperations(table, [task.operation], context)
  } catch (error) {
    throw blame(task.step, error)
  }
}

/** The input of `rest`. Columns that it does not need are left at the source, and are blank. */
async function fetchFor(rest: readonly Task[], flow: Flow, work: Work): Promise<Table> {
  const { source } = flow
  if (source.table) return source.table
  const { input } = rest[0]
  const needed = neededColumns(rest)
  const columns = needed.length > 0 ? needed : namesOf(input.slice(0, 1))
  const narrow = followedBy(flow, [{ verb: 'select', columns }])
  if (columns.length === input.length || !isCarried(narrow)) return source.collect(flow.tasks, work)
  const table = await source.collect(narrow.tasks, work)
  const vectors = input.map(({ name, type, zone }) =>
    columns.includes(name)
      ? vectorNamed(table, name)
      : { ...missingVector(type, table.rowCount), ...(zone && { zone }) },
  )
  return { names: namesOf(input), vectors, rowCount: table.rowCount }
}
