import type { Step, ViewInfo } from '../host/protocol.ts'
import { appliedSteps } from './applied-steps.ts'

/** The view's first columns, as far as they are the keys of a group, a pivot or a comparison. */
export function keyColumns(view: ViewInfo, steps: readonly Step[]): string[] {
  let keys: string[] = []
  for (const { step, output } of appliedSteps(view, steps)) {
    if (step.kind === 'group' || step.kind === 'pivot' || step.kind === 'compare') {
      const count = step.keys.length + (step.kind === 'compare' ? 1 : 0)
      keys = output.slice(0, count).map(({ name }) => name)
    } else if (step.kind === 'rename') {
      keys = keys.map((key) => step.columns.find(({ from }) => from === key)?.to ?? key)
    }
  }
  const end = view.columns.findIndex(({ name }) => !keys.includes(name))
  return view.columns.slice(0, Math.max(0, end)).map(({ name }) => name)
}
