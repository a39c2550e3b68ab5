// The sources that the engine thread keeps open. A new thread opens them again when it is asked.
import type { Table } from '../../columns/table.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { openBatches } from '../../sources/batches/open-batches.ts'
import { flowOf, quietly } from '../../sources/flow.ts'
import { locationOf } from '../../sources/location.ts'
import { applied, handedOver } from '../../sources/run-steps.ts'
import type { Flow, Source, Work } from '../../sources/source.ts'
import { isStepError } from '../../sources/step-error.ts'
import { isSurprise, untilSettled } from '../../sources/surprise.ts'
import { tableSource } from '../../sources/table-source.ts'
import type { Secret, TrinoAccess } from '../../sources/trino/access.ts'
import { openTrino } from '../../sources/trino/trino-source.ts'
import type { Step } from '../../steps/step.ts'
import { needing } from '../failure.ts'
import { withoutOrder } from './order.ts'
import type { Origin, Plan } from './plan.ts'

const KEPT_FLOWS = 64

const sources = new Map<string, Source>()
/** Planning may take a pass over the rows, as for a pivot's columns. */
const flows = new Map<string, Flow>()
/** Files in batches take one job at a time, since each reckons with all the memory that is free. */
let turn: Promise<unknown> = Promise.resolve()

/** Gives `use` the plan's flow, and does so again after a surprise. */
export function withFlow<Result>(
  plan: Plan,
  work: Work,
  use: (flow: Flow) => Promise<Result>,
): Promise<Result> {
  const attempt = async (): Promise<Result> => {
    try {
      work.execution.cancel?.throwIfCancelled()
      return await use(await flowOfPlan(plan, { onFindings: ignore, ...work }))
    } catch (error) {
      if (isSurprise(error)) flows.clear()
      // The app shows an error beside its step.
      throw isStepError(error) ? new OctopusError(error.code, error.reason) : error
    }
  }
  const run = (): Promise<Result> => untilSettled(attempt)
  return readsFiles(plan) ? inTurn(run) : run()
}

export function closeOrigin(key: string): Promise<void> {
  return inTurn(async () => {
    const source = sources.get(key)
    for (const [step, flow] of flows) if (flow.source === source) flows.delete(step)
    sources.delete(key)
    source?.close?.()
  })
}

/** The main thread has decided that the server may be reached, and what it may be told. */
export function accessWith(secret: Secret | undefined): TrinoAccess {
  return {
    secretFor({ name, user }, refused) {
      if (secret && !refused) return secret
      const fault = refused
        ? `refused the ${Object.keys(refused)[0]} for`
        : 'wants a password or token for'
      throw needing('secret', `Trino at ${name} ${fault} ${JSON.stringify(user)}.`)
    },
  }
}

function inTurn<Result>(run: () => Promise<Result>): Promise<Result> {
  const result = turn.then(run)
  // Not the result itself, which would keep its table alive.
  turn = result.then(ignore, ignore)
  return result
}

function ignore(): void {}

function readsFiles({ origin, steps }: Plan): boolean {
  return origin.place === 'batches' || steps.some(({ other }) => isPlan(other) && readsFiles(other))
}

function isPlan(other: Table | Plan | undefined): other is Plan {
  return other !== undefined && 'origin' in other
}

async function flowOfPlan({ origin, steps }: Plan, work: Work): Promise<Flow> {
  const last = steps.at(-1)
  if (!last) return flowOf(await sourceOf(origin, work.execution))
  const known = flows.get(last.key)
  if (known) return known
  const { step } = last
  const earlier = { execution: work.execution, onFindings: ignore }
  const before = await flowOfPlan({ origin, steps: steps.slice(0, -1) }, earlier)
  const input = ignoresOrder(step) ? withoutOrder(before) : before
  const other = isPlan(last.other)
    ? await flowOfPlan(last.other, earlier)
    : last.other && flowOf(tableSource(last.other, { name: 'the other table' }))
  const label = { index: steps.length - 1, kind: step.kind, source: input.source.name }
  const flow =
    (input.source.table ? undefined : await handedOver(input, step, label, other, work)) ??
    (await applied(input, step, label, other, quietly(work)))
  // A flow with a table in it would keep that from being freed.
  if (!flow.source.table && flow.tasks.every((task) => !task.other)) flows.set(last.key, flow)
  if (flows.size > KEPT_FLOWS) flows.delete(flows.keys().next().value!)
  return flow
}

function ignoresOrder(step: Step): boolean {
  if (step.kind !== 'group' || !step.order) return false
  return step.aggregates.every(({ op }) => op !== 'first' && op !== 'last')
}

async function sourceOf(origin: Origin, execution: Execution): Promise<Source> {
  const { key, overrides, path, place, secret } = origin
  if (sources.has(key)) return sources.get(key)!
  const request = { overrides, execution, trino: accessWith(secret) }
  const source: Source | undefined =
    place === 'trino'
      ? await openTrino(path, request)
      : await openBatches(locationOf(origin), request)
  if (!source) throw needing('memory', `${path} can only be read whole.`)
  if (sources.has(key)) source.close?.()
  else sources.set(key, source)
  return sources.get(key)!
}
