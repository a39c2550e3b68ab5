import type { ColumnInfo, Step, StepReport, ViewInfo } from '../host/protocol.ts'

interface AppliedStep {
  readonly step: Step
  readonly report: StepReport
  readonly output: readonly ColumnInfo[]
}

/** Those of `steps` that have run in the view. */
export function appliedSteps(view: ViewInfo, steps: readonly Step[]): AppliedStep[] {
  return view.steps.flatMap((report, index) => {
    const step = steps.find(({ id }) => id === report.id)
    const output = view.steps[index + 1]?.inputColumns ?? view.columns
    return step && report.status === 'done' ? { step, report, output } : []
  })
}
