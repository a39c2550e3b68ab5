// What the app asks about a table that is not held. Its code loads when the first is opened.
import type { WriteOptions, WriteResult } from '../../io/write-options.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Secret } from '../../sources/trino/access.ts'
import { browseTrino, type Entry } from '../../sources/trino/browse.ts'
import { flowToTrinoSql } from '../../sources/trino/trino-source.ts'
import { writeFlow } from '../../sources/write-flow.ts'
import type { Script } from '../../steps/pipeline.ts'
import { selected } from './ask.ts'
import { accessWith, withFlow } from './open-plans.ts'
import type { Plan } from './plan.ts'

export { chartLarge } from './chart.ts'
export { closeOrigin } from './open-plans.ts'
export { profileLarge } from './profile.ts'
export { measureLarge, openLarge, runLargeStep } from './stages.ts'

interface WriteInput {
  readonly plan: Plan
  readonly columns: readonly string[]
  readonly path: string
  readonly options: WriteOptions
}

export function writeLarge(
  { plan, columns, path, options }: WriteInput,
  execution: Execution,
): Promise<WriteResult> {
  return withFlow(plan, { execution }, (flow) =>
    writeFlow(selected(flow, columns), path, options, { execution }),
  )
}

export function writeTrinoSql(plan: Plan, execution: Execution): Promise<Script> {
  return withFlow(plan, { execution }, async (flow) => {
    const script = flowToTrinoSql(flow)
    if (script) return script
    throw new OctopusError(
      'argument',
      'A step needs its rows in memory, so Trino has no query for it.',
    )
  })
}

export function browseServer(
  { address, secret }: { readonly address: string; readonly secret?: Secret },
  execution: Execution,
): Promise<Entry[]> {
  return browseTrino(address, execution, accessWith(secret))
}
