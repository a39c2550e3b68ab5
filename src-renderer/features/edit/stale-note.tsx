import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import { listOf } from '../../format/words.ts'
import { namesIn } from '../../forms/formula/tokens.ts'
import type { Step, StepOf } from '../../host/protocol.ts'
import { useDocument } from '../../state/document.ts'
import { moveStep } from '../../state/steps.ts'

interface StaleNoteProps {
  readonly step: StepOf<'editCells'>
  readonly tabId: string
}

/** Unlike in a spreadsheet, a column that an earlier step computed does not follow an edit. */
export function StaleNote({ step, tabId }: StaleNoteProps): ReactNode {
  const { steps } = useDocument(tabId)
  const position = steps.findIndex(({ id }) => id === step.id)
  const edited = new Set(step.rows.flatMap(({ cells }) => cells.map(({ column }) => column)))
  const stale = steps
    .slice(0, Math.max(0, position))
    .map((earlier) => computedFrom(earlier, edited))
  const first = stale.findIndex((names) => names.length > 0)
  if (first < 0) return null
  return (
    <p className="step-note step-remark step-stale">
      Computed before this edit: {listOf(stale.flat())}.{' '}
      <Button variant="link" onClick={() => moveStep(tabId, position, first)}>
        Move it above step {first + 1}
      </Button>
    </p>
  )
}

function computedFrom(step: Step, edited: ReadonlySet<string>): string[] {
  if (!step.enabled || (step.kind !== 'addColumn' && step.kind !== 'window')) return []
  const [read, made] =
    step.kind === 'addColumn'
      ? [namesIn(step.formula), [step.name]]
      : [
          [step.column ?? '', ...step.by, ...step.order.map(({ column }) => column)],
          step.outputs.map(({ name }) => name),
        ]
  return read.some((name) => edited.has(name)) ? made.filter((name) => !edited.has(name)) : []
}
