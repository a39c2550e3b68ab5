import { OctopusError } from '../../../runtime/errors.ts'
import type { Tab } from '../../tab.ts'
import type { View } from '../../view.ts'
import { otherOf } from '../other.ts'
import type { Pipeline, PipelineStage } from './pipeline.ts'

/** The steps that made a view, and those of the tabs that they use. Throws if one has not run. */
export function pipelineOf(view: View, tabOf: (id: string) => Tab): Pipeline {
  const others = new Map<string, Pipeline>()

  function describe(tab: Tab, shown: View | undefined, count: number): Pipeline {
    const { name, path, overrides } = tab.definition
    if (!shown || tab.state.status !== 'ready') {
      throw new OctopusError(
        'argument',
        `"${name}" is not ready. Wait for it to finish, or mend it.`,
      )
    }
    const stages = shown.content.outcomes
      .slice(0, count)
      .flatMap(({ step, report, stage }, index): PipelineStage[] => {
        if (report.status === 'off') return []
        if (report.status !== 'done') {
          throw new OctopusError(
            'argument',
            `Step ${index + 1} of "${name}" failed. Mend it or switch it off first.`,
          )
        }
        const otherId = otherOf(step)
        return [
          {
            step,
            number: index + 1,
            table: stage.table,
            other: otherId === undefined ? undefined : other(otherId),
          },
        ]
      })
    const { detected, warnings, table } = shown.content.source
    return { source: { path, overrides, detected, warnings, table }, stages }
  }

  function other(id: string): Pipeline {
    if (!others.has(id)) others.set(id, describe(tabOf(id), tabOf(id).view, Infinity))
    return others.get(id)!
  }

  return describe(tabOf(view.info.tabId), view, view.content.shown)
}
