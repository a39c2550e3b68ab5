import { OctopusError } from '../../runtime/errors.ts'
import type { OtherTable } from '../views/step-runner.ts'
import type { Tab } from './tab.ts'
import type { View } from '../views/view.ts'
import type { Pipeline, PipelineStage } from '../../steps/pipeline.ts'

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
      return [{ step, number: index + 1, table: stage.table, other: used }]
    })
    const { detected, warnings, table } = source
    const { path, files, overrides } = file
    return { source: { path, files, overrides, detected, warnings, table }, stages }
  }

  const { source, outcomes, shown } = view.content
  return describe({
    name: definition.name,
    file: definition,
    source,
    outcomes: outcomes.slice(0, shown),
  })
}
