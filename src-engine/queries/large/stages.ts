// What a tab shows of a source, and of each step on it: all the rows if they fit, or else the first.
import type { Table } from '../../columns/table.ts'
import type { Detected, Warning } from '../../io/read-options.ts'
import { untraced } from '../../kernels/lineage.ts'
import type { Execution } from '../../runtime/execution.ts'
import { releaseMemory } from '../../runtime/memory.ts'
import { collect, isCarried, quietly } from '../../sources/flow.ts'
import type { Placement } from '../../sources/run-steps.ts'
import type { Flow, Work } from '../../sources/source.ts'
import type { Findings } from '../../steps/operations/define-operation.ts'
import { meaningOf } from '../../steps/step.ts'
import { countRows, firstOf, ifItFits, mostRowsHeld, partOf, textFits } from './ask.ts'
import { withFlow } from './open-plans.ts'
import { sortingLast } from './order.ts'
import { FIRST_ROWS, type Large, type Origin } from './plan.ts'

export interface Shown {
  readonly table: Table
  /** False if the table is only the first rows. */
  readonly isWhole: boolean
  /** Of all the rows, if they were counted. */
  readonly rowCount?: number
}

export interface ShownSource extends Shown {
  readonly detected?: Detected
  readonly warnings: readonly Warning[]
}

export interface ShownStep extends Shown {
  readonly placement: Placement
  readonly findings?: Findings
  readonly warnings: readonly string[]
}

const KEEPS_ROWS = ['clip', 'compute', 'drop', 'fill', 'rename', 'select', 'sort']
const NEEDS_ROWS = 'It needs all its rows at once.'

export function openLarge(origin: Origin, execution: Execution): Promise<ShownSource> {
  // An attempt to read the file whole may have just filled the memory.
  releaseMemory()
  return withFlow({ origin, steps: [] }, { execution }, async ({ source }) => {
    const table = await source.firstRows(FIRST_ROWS, { ...execution, onProgress: undefined })
    const { rowCount, detected, warnings } = source
    return { table, isWhole: false, rowCount, detected, warnings }
  })
}

/** Counts the rows. A file's types are settled on the way, and a small table in Trino is fetched. */
export function measureLarge(origin: Origin, execution: Execution): Promise<ShownSource> {
  const work = { execution }
  return withFlow({ origin, steps: [] }, work, async (flow) => {
    const { source } = flow
    await source.confirm?.(execution)
    const rowCount = source.rowCount ?? (await countRows(flow, partOf(work, 0, 0.9)))
    const rest = partOf(work, source.confirm ? 1 : 0.9, 1)
    const { table, isWhole } =
      source.place === 'trino'
        ? await showCounted(flow, rowCount, rest)
        : { table: await source.firstRows(FIRST_ROWS, rest.execution), isWhole: false }
    return { table, isWhole, rowCount, detected: source.detected, warnings: source.warnings }
  })
}

/** The table after the plan's last step. `rowCount` is that of the step's input. */
export function runLargeStep({ plan, rowCount }: Large, execution: Execution): Promise<ShownStep> {
  const warnings = new Set<string>()
  let findings: Findings | undefined
  const index = plan.steps.length - 1
  const { step } = plan.steps[index]
  const work: Work = {
    execution,
    onWarning({ message }) {
      const [, number, loss] = /^Step (\d+) \(\w+\): (.*)/s.exec(message) ?? []
      if (!loss || Number(number) === index + 1) warnings.add(loss ?? message)
    },
    onFindings: (found) => (findings = found),
  }

  async function show(flow: Flow): Promise<Shown> {
    const own = flow.tasks.filter((task) => task.step?.index === index)
    if (own.every(({ operation }) => KEEPS_ROWS.includes(operation.verb))) {
      return showCounted(flow, rowCount, work)
    }
    if (meaningOf(step).summarises || step.kind === 'sample') return showLikelySmall(flow, work)
    return showCounted(flow, await countRows(flow, partOf(work, 0, 0.6)), partOf(work, 0.6, 1))
  }

  return withFlow(plan, work, async (given) => {
    const flow = isCarried(given) ? given : sortingLast(given)
    const { source, tasks } = flow
    const isAtSource = !source.table && isCarried(firstOf(flow, FIRST_ROWS))
    const shown = isAtSource
      ? await show(flow)
      : { table: await collect(flow, work), isWhole: true }
    const placement: Placement = isAtSource
      ? { place: source.place }
      : { place: 'memory', reason: source.reach(tasks).reason ?? NEEDS_ROWS }
    return { ...shown, table: untraced(shown.table), placement, findings, warnings: [...warnings] }
  })
}

async function showCounted(flow: Flow, rowCount: number | undefined, work: Work): Promise<Shown> {
  const count = rowCount ?? Infinity
  if (count <= FIRST_ROWS) return { table: await collect(flow, work), isWhole: true }
  const mayFit = count <= mostRowsHeld(flow)
  const first = await collect(firstOf(flow, FIRST_ROWS), mayFit ? quietly(work) : work)
  const whole = mayFit && textFits(first, count) && (await ifItFits(collect(flow, work)))
  return whole ? { table: whole, isWhole: true } : { table: first, isWhole: false, rowCount }
}

/** One pass, if the result is as small as most summaries are. */
async function showLikelySmall(flow: Flow, work: Work): Promise<Shown> {
  const most = Math.max(FIRST_ROWS, mostRowsHeld(flow))
  const table = await ifItFits(collect(firstOf(flow, most + 1), work))
  if (table && table.rowCount <= most) return { table, isWhole: true }
  return showCounted(flow, await countRows(flow, work), work)
}
