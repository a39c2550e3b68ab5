import type { Stage } from '../views/stage.ts'
import type { Step } from '../../steps/step.ts'
import type { View } from '../views/view.ts'

/** The earliest stage whose column has the same values as the view's, in whatever order. */
export function columnOrigin(view: View, column: string): { stage: Stage; name: string } {
  let name = column
  let steps = view.content.shown
  for (; steps > 0; steps--) {
    const { step, report } = view.content.outcomes[steps - 1]
    if (report.status !== 'done') continue
    if (step.kind === 'rename') name = step.columns.find(({ to }) => to === name)?.from ?? name
    else if (!leavesAlone(step, name)) break
  }
  return { stage: view.stageAfter(steps), name }
}

/** Whether the column is known to come through the step with all its values. */
function leavesAlone(step: Step, name: string): boolean {
  switch (step.kind) {
    case 'sort':
    case 'dropColumns':
    case 'keepColumns':
      return true
    case 'addColumn':
    case 'bin':
    case 'cumulativeSum':
      return step.name !== name
    case 'encode':
      return !name.startsWith(step.name)
    case 'split':
      return !step.names.includes(name)
    case 'changeType':
    case 'editCell':
      return step.column !== name
    case 'fillMissing':
    case 'replace':
    case 'normalize':
    case 'clip':
      return step.columns.length > 0 && !step.columns.includes(name)
    default:
      return false
  }
}
