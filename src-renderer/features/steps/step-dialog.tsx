import { type ReactNode, useState } from 'react'
import { Dialog } from '../../design/dialog.tsx'
import { Checkbox } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import type { Step } from '../../host/protocol.ts'
import { newId } from '../../host/request.ts'
import { useDerivedView } from '../../host/use-request.ts'
import { useApp } from '../../state/app.ts'
import type { ColumnContext } from '../../state/command.ts'
import { documentOf } from '../../state/document.ts'
import { closeDialog, openDialog } from '../../state/screen.ts'
import { addSteps, newStep, replaceStep, shownSteps } from '../../state/steps.ts'
import { withoutTotalRow } from '../../state/total-row.ts'
import { type KindOffer, kindOf, useStepKinds } from './kinds.ts'
import { OtherStepsField } from './other-steps.tsx'
import { outcomeText } from './preview/outcome.ts'
import { PreviewPane } from './preview/preview-pane.tsx'
import { usePreview } from './preview/use-preview.ts'
import { useDateReview } from './use-date-review.tsx'
import { firstRowsText } from '../../format/extent.ts'
import './step-dialog.css'

/** Opens the editor on one of the tab's steps, or on a draft from `newStep` that is to be added. */
export function editStep(tabId: string, step: Step): void {
  openDialog(<StepDialog key={step.id} tabId={tabId} initial={step} />)
}

/** Opens the editor on a new step, filled in from the current column and selection. */
export async function startStep(
  { kind, start }: Pick<KindOffer, 'kind' | 'start'>,
  context: ColumnContext,
): Promise<void> {
  editStep(context.tab.id, newStep(kind, await start(context)))
}

interface StepDialogProps {
  readonly tabId: string
  readonly initial: Step
}

function StepDialog({ tabId, initial }: StepDialogProps): ReactNode {
  const [step, setStep] = useState(initial)
  const view = useApp(({ tabs }) => tabs.find(({ id }) => id === tabId)?.view)
  const kind = kindOf(useStepKinds(), step)
  const existing = documentOf(tabId).steps.findIndex(({ id }) => id === initial.id)
  const position = existing < 0 ? shownSteps(documentOf(tabId)).length : existing
  const columns = view?.steps[position]?.inputColumns ?? view?.columns ?? []
  const complete = kind.isComplete(step, columns)
  const [keepsTotal, setKeepsTotal] = useState(false)
  const noTotal =
    view &&
    existing < 0 &&
    kind.combinesRows &&
    withoutTotalRow(view, shownSteps(documentOf(tabId)))
  const before = noTotal && !keepsTotal ? [noTotal] : []
  const given = useDerivedView(view, 'step-input', before, { upTo: position })
  const input = given.pending ? undefined : given.value
  const dates = useDateReview(kind, step, initial, input)
  const preview = usePreview(kind, complete ? dates.step : undefined, input)
  if (!view) return null

  const run = (): void => {
    if (existing < 0)
      addSteps(tabId, ...before.map((filter) => ({ ...filter, id: newId() })), dates.step)
    else replaceStep(tabId, dates.step)
    closeDialog()
  }
  const report = preview.result?.steps.find(({ id }) => id === step.id)
  const warnings = (kind.previewsWarnings && report?.warnings) || []
  // A mistake with a place in a formula is shown by the formula's own field.
  const notices = (
    <>
      {input?.large && (
        <Notice tone="info">
          The preview, checks and suggestions here are of {firstRowsText(input)}. Apply runs the
          step on every row.
        </Notice>
      )}
      {noTotal && (
        <Checkbox checked={!keepsTotal} onChange={(on) => setKeepsTotal(!on)}>
          First remove the Total row, which would count as data
        </Checkbox>
      )}
      {dates.notices}
      {kind.Summary && report && <kind.Summary report={report} />}
      {preview.error && !preview.error.span && (
        <Notice tone="error">{preview.error.message}</Notice>
      )}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {view.steps.slice(0, position).some(({ error }) => error) && (
        <Notice tone="warning">
          An earlier step has failed. This one will run once that is mended or switched off.
        </Notice>
      )}
    </>
  )
  return (
    <Dialog
      title={kind.titleOf?.(step) ?? kind.title}
      size={kind.compact ? 'small' : 'large'}
      action={{
        label: 'Apply',
        disabled: !complete || dates.pending || preview.error !== undefined,
        run,
      }}
      note={
        !kind.compact && (
          <span className="figures" role="status">
            {outcomeText(preview, input)}
          </span>
        )
      }
      onClose={closeDialog}
    >
      <div className={kind.compact ? 'stack' : 'step-editor'}>
        <div className="step-form stack" ref={focusStart}>
          <kind.Editor
            step={step}
            onChange={setStep}
            columns={columns}
            input={input}
            tabId={tabId}
          />
          {'other' in step && <OtherStepsField tabId={tabId} step={step} onChange={setStep} />}
        </div>
        {kind.compact ? (
          notices
        ) : (
          <PreviewPane preview={preview} input={input} reads={kind.reads?.(step, columns) ?? []}>
            {notices}
          </PreviewPane>
        )}
      </div>
    </Dialog>
  )
}

/** Skips the fields that already hold what the user wants, such as the current column. */
function focusStart(form: HTMLElement | null): void {
  const field = form?.querySelector<HTMLElement>('[data-start]')
  field?.focus()
  if (field instanceof HTMLInputElement) field.select()
  if (field instanceof HTMLTextAreaElement) field.selectionStart = field.value.length
}
