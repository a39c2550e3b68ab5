import type { Stage } from '../views/stage.ts'
import { meaningOf } from '../../steps/step.ts'
import type { View } from '../views/view.ts'

/** The earliest stage whose column has the same values as the view's, in whatever order. */
export function columnOrigin(view: View, column: string): { stage: Stage; name: string } {
  let name = column
  let steps = view.content.shown
  for (; steps > 0; steps--) {
    const { step, report } = view.content.outcomes[steps - 1]
    if (report.status !== 'done') continue
    // Its first rows are other rows.
    if (view.stageAfter(steps - 1).large) break
    if (step.kind === 'rename') name = step.columns.find(({ to }) => to === name)?.from ?? name
    else if (!meaningOf(step).leaves?.(step, name)) break
  }
  return { stage: view.stageAfter(steps), name }
}
