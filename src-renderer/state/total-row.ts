import type { StepOf, Step, ViewInfo } from '../host/protocol.ts'
import { appliedSteps } from './applied-steps.ts'

const TOTAL = 'Total'

export function hasTotalRow(step: Step | undefined): step is StepOf<'pivot'> {
  return (
    step?.kind === 'pivot' &&
    step.keys.length > 0 &&
    (step.totals === 'row' || step.totals === 'both')
  )
}

/** A filter that leaves out a pivot's row of totals, if the view has one, so that it is not counted as data. */
export function withoutTotalRow(
  view: ViewInfo,
  steps: readonly Step[],
): StepOf<'filter'> | undefined {
  let label: string | undefined
  for (const { step, output } of appliedSteps(view, steps)) {
    if (step.kind === 'pivot') label = hasTotalRow(step as Step) ? output[0].name : undefined
    else if (step.kind === 'rename')
      label = step.columns.find(({ from }) => from === label)?.to ?? label
    else if (step.kind === 'filter' && step.match === 'all') {
      const leavesOut = step.conditions.some(
        (test) => test.operator === 'notEquals' && test.column === label && test.value === TOTAL,
      )
      if (leavesOut) label = undefined
    }
    if (!output.some(({ name, type }) => name === label && type === 'text')) label = undefined
  }
  if (label === undefined) return undefined
  const conditions = [{ operator: 'notEquals', column: label, value: TOTAL } as const]
  return { id: 'without-total', enabled: true, kind: 'filter', match: 'all', conditions }
}
