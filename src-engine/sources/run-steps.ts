import { valueReader } from '../columns/read-value.ts'
import { OctopusError } from '../runtime/errors.ts'
import { during } from '../runtime/execution.ts'
import { applyStep } from '../steps/apply-step.ts'
import type { Operation } from '../steps/operation.ts'
import { otherOf } from '../steps/other.ts'
import { requirePassed } from '../steps/parts/verdict.ts'
import { planStep, type Step } from '../steps/step.ts'
import {
  collect,
  flowOf,
  followedBy,
  isCarried,
  lossReporter,
  quietly,
  schemaAfter,
} from './flow.ts'
import type { Flow, Place, Source, StepLabel, Upcoming, Work } from './source.ts'
import { blame, isStepError } from './step-error.ts'
import { tableSource } from './table-source.ts'

export interface StepsWork extends Work {
  /** The second table of a step that has one. */
  readonly other?: (id: string, step: Step) => Promise<Flow>
}

export interface Placement {
  readonly place: Place
  /** Of the first step that the source does not carry out: why not. */
  readonly reason?: string
}

export interface StepsResult {
  /** To `collect` or `stream`, or to give more operations with `followedBy`. */
  readonly flow: Flow
  /** For each step, unless it is switched off. */
  readonly placements: readonly (Placement | undefined)[]
}

const NEEDS_ROWS = 'It finds its rows by their places in the table.'

/**
 * Steps on a table in memory run at once. Those on any other source are planned from its schema,
 * and only their questions are put to it. Throws a `StepError` at the first that does not fit.
 */
export async function runSteps(
  source: Source,
  steps: readonly Step[],
  work: StepsWork,
  handsOver = !source.table,
): Promise<StepsResult> {
  let flow = flowOf(source)
  /** The steps up to here were planned for the source, as `planned`. */
  let [lastPlanned, planned] = [-1, flow]
  for (const [index, step] of steps.entries()) {
    if (!step.enabled) continue
    const label = { index, kind: step.kind, source: source.name }
    const execution = during(work.execution, index / steps.length, (index + 1) / steps.length)
    const id = otherOf(step)
    const other = await (id === undefined ? undefined : work.other!(id, step))?.catch((error) => {
      throw blame(label, error)
    })
    try {
      const next =
        flow.source.table || !handsOver
          ? undefined
          : await handedOver(flow, step, label, other, work)
      if (next) [lastPlanned, planned, flow] = [index, next, next]
      else flow = await applied(flow, step, label, other, { ...work, execution })
    } catch (error) {
      // An edit finds its row by the file's own values, of which batches keep no trace.
      const lostTrace =
        step.kind.startsWith('editCell') && source.place === 'batches' && lastPlanned >= 0
      if (
        lostTrace &&
        error instanceof OctopusError &&
        error.code === 'argument' &&
        !isStepError(error)
      )
        return runSteps(source, steps, work, false)
      throw isStepError(error) ? error : blame(label, withAdvice(error, source, step))
    }
  }
  return { flow, placements: placementsOf(planned, steps, lastPlanned) }
}

/** Undefined if a question needs the step's whole input here, which then need not be read twice. */
export async function handedOver(
  flow: Flow,
  step: Step,
  label: StepLabel,
  other: Flow | undefined,
  work: Work,
): Promise<Flow | undefined> {
  const asking = planStep(step, schemaAfter(flow), other && schemaAfter(other))
  let next = asking.next()
  while (!next.done) {
    const { about, operations, read } = next.value
    const isCutDown = (): boolean =>
      operations.length > 0 && isCarried(followedBy(flow, [operations[0]]))
    if (!about && !isCutDown()) return undefined
    const question = followedBy(about ? other! : flow, operations, { step: label })
    const { execution } = quietly(work)
    next = asking.next(read(await collect(question, { execution }), execution))
  }
  // Its questions have settled a check, so nothing of it is left for the source.
  for (const each of next.value) {
    if (each.verb !== 'check') continue
    if (work.onFindings) work.onFindings({ verdicts: each.verdicts })
    else requirePassed(each.verdicts)
  }
  const planned = next.value.filter(({ verb }) => verb !== 'check')
  try {
    const longer = followedBy(flow, planned, { other, step: label })
    tellCautions(flow, longer.tasks.slice(flow.tasks.length), label, work)
    return longer
  } catch (error) {
    // A column with no value goes with one of any type, and only the rows tell which those are.
    const mayFit = other && error instanceof OctopusError && error.code === 'column'
    if (mayFit && ((await hasBlank(other, work)) || (await hasBlank(flow, work)))) return undefined
    throw error
  }
}

function tellCautions(flow: Flow, own: readonly Upcoming[], step: StepLabel, work: Work): void {
  const earlier = flow.tasks.map(({ operation }) => operation)
  for (const caution of flow.source.cautions?.(earlier, own) ?? []) {
    lossReporter({ step }, work)?.(caution, 'step')
  }
}

/** Only a step that does not fit its columns is given the source's advice. */
function withAdvice(error: unknown, source: Source, step: Step): unknown {
  if (!(error instanceof OctopusError) || !['formula', 'column'].includes(error.code)) return error
  const advice = source.adviceOn?.(step) ?? []
  return advice.length > 0
    ? new OctopusError(error.code, [error.message, ...advice].join(' '))
    : error
}

async function hasBlank(flow: Flow, work: Work): Promise<boolean> {
  const aggregates = schemaAfter(flow).map(({ name }) => ({
    op: 'count' as const,
    column: name,
    name,
  }))
  const counting = followedBy(flow, [{ verb: 'group', keys: [], aggregates }])
  const { vectors } = await collect(counting, { execution: quietly(work).execution })
  return vectors.some((vector) => valueReader(vector)(0) === 0)
}

export async function applied(
  flow: Flow,
  step: Step,
  label: StepLabel,
  other: Flow | undefined,
  work: Work,
): Promise<Flow> {
  const table = await collect(flow, quietly(work))
  const second = other && (await collect(other, quietly(work)))
  const onWarning = lossReporter({ step: label }, work)
  const { execution, onFindings } = work
  const done = flow.tasks.map(({ operation }) => operation)
  const onPlanned = (operations: readonly Operation[]): void => {
    const input = schemaAfter(flow)
    tellCautions(
      flow,
      operations.map((operation) => ({ operation, input })),
      label,
      work,
    )
    done.push(...operations)
  }
  const context = { execution, other: () => second!, onWarning, onFindings, onPlanned }
  const source = tableSource(applyStep(table, step, context), flow.source)
  return flowOf({ ...source, cautions: after(done, flow.source.cautions) })
}

/** Rows that were fetched keep the traits of their source. This holds on to no table. */
function after(done: readonly Operation[], cautions: Source['cautions']): Source['cautions'] {
  return cautions && ((earlier, own) => cautions([...done, ...earlier], own))
}

function placementsOf(
  { source, tasks }: Flow,
  steps: readonly Step[],
  lastPlanned: number,
): (Placement | undefined)[] {
  const { count, reason = NEEDS_ROWS } = source.reach(tasks)
  const firstLocal =
    tasks.at(count)?.step?.index ??
    steps.findIndex(({ enabled }, index) => enabled && index > lastPlanned)
  return steps.map(({ enabled }, index) => {
    if (!enabled) return undefined
    if (firstLocal < 0 || index < firstLocal) return { place: source.place }
    return index === firstLocal && !source.table ? { place: 'memory', reason } : { place: 'memory' }
  })
}
