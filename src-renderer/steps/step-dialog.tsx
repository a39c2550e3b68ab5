import { type ReactNode, useState } from 'react'
import { Dialog } from '../design/dialog.tsx'
import { Notice } from '../design/notice.tsx'
import { countOf, formatCount } from '../format/quantity.ts'
import type { Step, ViewInfo } from '../host/protocol.ts'
import { useDerivedView } from '../host/use-request.ts'
import { useApp } from '../state/app.ts'
import { documentOf } from '../state/document.ts'
import { closeDialog, openDialog } from '../state/screen.ts'
import { addSteps, replaceStep, shownSteps } from '../state/steps.ts'
import { kindOf } from './registry.ts'

const TYPING_PAUSE_MS = 250

/** Opens the editor on one of the tab's steps, or on a draft from `newStep` that is to be added. */
export function editStep(tabId: string, step: Step): void {
  if (kindOf(step)) openDialog(<StepDialog tabId={tabId} initial={step} />)
}

function StepDialog({
  tabId,
  initial,
}: {
  readonly tabId: string
  readonly initial: Step
}): ReactNode {
  const [step, setStep] = useState(initial)
  const view = useApp(({ tabs }) => tabs.find(({ id }) => id === tabId)?.view)
  const kind = kindOf(step)!
  const existing = documentOf(tabId).steps.findIndex(({ id }) => id === initial.id)
  const position = existing < 0 ? shownSteps(documentOf(tabId)).length : existing
  const columns = view?.steps[position]?.inputColumns ?? view?.columns ?? []
  const complete = kind.isComplete(step, columns)
  const preview = useDerivedView(
    view,
    'step-editor',
    complete ? [{ ...step, enabled: true }] : undefined,
    { upTo: position, delay: TYPING_PAUSE_MS },
  )
  if (!view) return null

  const run = (): void => {
    if (existing < 0) addSteps(tabId, step)
    else replaceStep(tabId, step)
    closeDialog()
  }
  const note =
    preview.value &&
    `${formatCount(preview.value.rowCount)} of ${countOf(rowsBefore(view, position), 'row')}`
  return (
    <Dialog
      title={kind.title}
      action={{ label: 'Apply', disabled: !complete || preview.error !== undefined, run }}
      note={
        <span className="figures" role="status">
          {preview.pending ? 'Counting…' : note}
        </span>
      }
      onClose={closeDialog}
    >
      <kind.Editor
        step={step}
        onChange={setStep}
        columns={columns}
        view={view}
        position={position}
      />
      {preview.error && <Notice tone="error">{preview.error.message}</Notice>}
    </Dialog>
  )
}

function rowsBefore(view: ViewInfo, position: number): number {
  return view.steps
    .slice(0, position)
    .reduce((rows, report) => report.rowCount ?? rows, view.sourceRowCount)
}
