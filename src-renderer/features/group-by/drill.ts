// Drilling down adds a filter step like any other, so it can be undone, saved and exported. Its id
// marks it as the one that the groups and other tabs look past, and that the next group replaces.
import { matching } from '../../forms/matching.ts'
import type { Condition, DrillMark, GroupKey, Step, StepOf, Value } from '../../host/protocol.ts'
import { newId } from '../../host/request.ts'
import { documentOf } from '../../state/document.ts'
import { addSteps, newStep, replaceStep, setShownSteps, shownSteps } from '../../state/steps.ts'

const MARK: DrillMark = 'drill-'

export function isDrillId(id: string): boolean {
  return id.startsWith(MARK)
}

/** The drill-down among `steps`. It is a plain filter once more than filters, sorts and edits follow it. */
export function drillIn(steps: readonly Step[]): StepOf<'filter'> | undefined {
  for (const step of steps.filter(({ enabled }) => enabled).reverse()) {
    if (step.kind === 'filter' && isDrillId(step.id)) return step
    if (!['filter', 'sort', 'editCell', 'editCells'].includes(step.kind)) break
  }
  return undefined
}

export function drillOf(tabId: string): StepOf<'filter'> | undefined {
  return drillIn(shownSteps(documentOf(tabId)))
}

/** What the rows have in common whose keys are `values`. */
export function groupConditions(keys: readonly GroupKey[], values: readonly Value[]): Condition[] {
  return keys.map((key, index) => {
    const value = values[index]
    const computed = key.part ?? key.binWidth
    return computed && Number.isFinite(value)
      ? { operator: 'inGroup', key, value }
      : matching(key.column, 'in', value)
  })
}

export function isDrillFor(drill: StepOf<'filter'> | undefined, conditions: Condition[]): boolean {
  return drill?.match === 'all' && JSON.stringify(drill.conditions) === JSON.stringify(conditions)
}

export function showGroup(tabId: string, conditions: Condition[]): void {
  if (conditions.length === 0) return showAllGroups(tabId)
  const drill = drillOf(tabId)
  const step = newStep('filter', { match: 'all', conditions })
  if (!drill) addSteps(tabId, { ...step, id: MARK + step.id })
  else if (!isDrillFor(drill, conditions)) replaceStep(tabId, { ...step, id: drill.id })
}

export function showAllGroups(tabId: string): void {
  changeDrill(tabId, () => [])
}

/** The groups are then made of these rows alone, so that they can be drilled into further. */
export function keepDrill(tabId: string): void {
  changeDrill(tabId, (drill) => [{ ...drill, id: newId() }])
}

function changeDrill(tabId: string, change: (drill: Step) => Step[]): void {
  const steps = shownSteps(documentOf(tabId))
  const drill = drillIn(steps)
  if (drill)
    setShownSteps(
      tabId,
      steps.flatMap((step) => (step === drill ? change(step) : step)),
    )
}
