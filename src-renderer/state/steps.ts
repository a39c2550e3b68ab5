import type { Step, StepOf } from '../host/protocol.ts'
import { newId } from '../host/request.ts'
import { type TabDocument, changeDocument, documentOf } from './document.ts'

export function newStep<Kind extends Step['kind']>(
  kind: Kind,
  fields: Omit<StepOf<Kind>, 'id' | 'enabled' | 'kind'>,
): StepOf<Kind> {
  return { id: newId(), enabled: true, kind, ...fields } as StepOf<Kind>
}

/** The steps that lead to the table on screen, those switched off included. */
export function shownSteps({ steps, upTo }: TabDocument): readonly Step[] {
  return steps.slice(0, upTo)
}

/** Replaces the steps that lead to the table on screen, and keeps any that come later. */
export function setShownSteps(tabId: string, shown: readonly Step[]): void {
  const { steps, upTo } = documentOf(tabId)
  const later = steps.slice(upTo ?? steps.length)
  changeDocument(tabId, {
    steps: [...shown, ...later],
    upTo: later.length > 0 ? shown.length : undefined,
  })
}

/** Applies steps to the table on screen, as one change. */
export function addSteps(tabId: string, ...added: readonly Step[]): void {
  setShownSteps(tabId, [...shownSteps(documentOf(tabId)), ...added])
}

/** Replaces the step that has the same id. */
export function replaceStep(tabId: string, step: Step): void {
  changeDocument(tabId, {
    steps: documentOf(tabId).steps.map((old) => (old.id === step.id ? step : old)),
  })
}

export function removeStep(tabId: string, id: string): void {
  changeDocument(tabId, {
    steps: documentOf(tabId).steps.filter((step) => step.id !== id),
    upTo: undefined,
  })
}

export function moveStep(tabId: string, from: number, to: number): void {
  const steps = [...documentOf(tabId).steps]
  if (from === to || to < 0 || to >= steps.length) return
  steps.splice(to, 0, ...steps.splice(from, 1))
  changeDocument(tabId, { steps, upTo: undefined })
}
