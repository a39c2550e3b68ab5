import { randomUUID } from 'node:crypto'
import { OctopusError } from '../../runtime/errors.ts'
import type { OtherTable } from '../views/step-runner.ts'
import type { Tab } from './tab.ts'
import type { View } from '../views/view.ts'
import type { Pipeline, PipelineStage } from '../../steps/pipeline.ts'
import { revalued, schemaOf } from '../../columns/schema.ts'
import type { Plan, PlanStep } from '../../queries/large/plan.ts'

/** The steps that made a view of `tab`, and those of the tabs that they use. Throws if one has not run. */
export function pipelineOf(view: View, { definition, state }: Tab): Pipeline {
  if (state.status !== 'ready') {
    const message = `"${definition.name}" is not ready. Wait for it to finish, or mend it.`
    throw new OctopusError('argument', message)
  }
  /** By the id of the last stage, so that a table which is used twice is written once. */
  const others = new Map<number, Pipeline>()

  function describe({ name, file, source, outcomes }: Omit<OtherTable, 'stage'>): Pipeline {
    const stages = outcomes.flatMap(({ step, report, stage, other }, index): PipelineStage[] => {
      if (report.status === 'off') return []
      if (report.status !== 'done') {
        const message = `Step ${index + 1} of "${name}" failed. Mend it or switch it off first.`
        throw new OctopusError('argument', message)
      }
      if (other && !others.has(other.stage.id)) others.set(other.stage.id, describe(other))
      const used = other && others.get(other.stage.id)
      return [
        { step, number: index + 1, table: stage.large ? undefined : stage.table, other: used },
      ]
    })
    const { detected, warnings, table } = source
    if (!detected) {
      throw new OctopusError(
        'argument',
        `"${name}" is in Trino, so only its own steps can be copied, as Trino SQL.`,
      )
    }
    const { path, files, overrides } = file
    // Of the first rows, only what holds for all of them.
    const columns = schemaOf(table).map(revalued)
    const rows = source.large ? { columns } : { table }
    return { source: { path, files, overrides, detected, warnings, ...rows }, stages }
  }

  const { source, outcomes, shown } = view.content
  return describe({
    name: definition.name,
    file: definition,
    source,
    outcomes: outcomes.slice(0, shown),
  })
}

/** The steps that made a view of a table in Trino, even those that ran in memory. Otherwise undefined. */
export function trinoPlanOf(view: View): Plan | undefined {
  function describe({
    source,
    outcomes,
  }: Pick<OtherTable, 'source' | 'outcomes'>): Plan | undefined {
    if (source.origin?.place !== 'trino') return undefined
    const steps = outcomes.flatMap(({ step, report, other }, index): PlanStep[] => {
      if (report.status === 'off') return []
      if (report.status !== 'done') {
        const message = `Step ${index + 1} has not run. Mend it or switch it off first.`
        throw new OctopusError('argument', message)
      }
      const second = other && (describe(other) ?? other.stage.large?.plan ?? other.stage.table)
      return [{ key: randomUUID(), step, other: second }]
    })
    return { origin: source.origin, steps }
  }

  const { source, outcomes, shown } = view.content
  return describe({ source, outcomes: outcomes.slice(0, shown) })
}
