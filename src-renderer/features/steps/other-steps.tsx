// Shows, on both sides, which of one tab's steps go into a join or an append of another.
import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import { Checkbox } from '../../design/field.tsx'
import { countOf } from '../../format/quantity.ts'
import { listOf } from '../../format/words.ts'
import { FormGroup } from '../../forms/options.tsx'
import { type StepWithOther, useOther } from '../../forms/other-tab.tsx'
import type { StepKinds } from '../../forms/step-kind.ts'
import type { Step, StepReport, TabState } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { findTab, useApp } from '../../state/app.ts'
import { kindOf, useStepKinds } from './kinds.ts'

interface OtherStepsFieldProps {
  readonly tabId: string
  readonly step: StepWithOther
  readonly onChange: (step: Step) => void
}

export function OtherStepsField({ tabId, step, onChange }: OtherStepsFieldProps): ReactNode {
  const kinds = useStepKinds()
  const other = useApp((state) => findTab(step.other, state))
  const { value } = useOther(tabId, step)
  if (!other) return null
  const steps = other.steps.filter(({ enabled }) => enabled)
  if (steps.length === 0 && !step.otherSteps) return null
  const included = step.otherSteps ?? value?.included ?? steps.map(({ id }) => id)
  const choose = (otherSteps?: readonly string[]): void =>
    onChange({ ...step, otherSteps: otherSteps && [...otherSteps] })
  return (
    <FormGroup label={`Steps of ${other.name} to include`}>
      <div className="stack tight">
        {steps.map((each) => (
          <Checkbox
            key={each.id}
            checked={included.includes(each.id)}
            onChange={(on) =>
              choose(on ? [...included, each.id] : included.filter((id) => id !== each.id))
            }
          >
            <span className="truncate">{wordsFor(kinds, each, other)}</span>
          </Checkbox>
        ))}
        <Checkbox checked={!step.otherSteps} onChange={(on) => choose(on ? undefined : included)}>
          All its steps, now and later. A clicked group does not count
        </Checkbox>
      </div>
    </FormGroup>
  )
}

interface OtherStepsNoteProps {
  readonly step: StepWithOther
  readonly report?: StepReport
}

export function OtherStepsNote({ step, report }: OtherStepsNoteProps): ReactNode {
  const kinds = useStepKinds()
  const other = useApp((state) => findTab(step.other, state))
  const isClosed = useApp(({ keptTabs }) => keptTabs.some(({ id }) => id === step.other))
  if (!other) return null
  const tabId = other.id
  return (
    <div className="step-note step-remark">
      {report?.included && other.steps.length > 0 && (
        <p>{describeIncluded(kinds, other, report.included)}</p>
      )}
      {other.onDisk === 'changed' && (
        <p className="step-stale">
          Its file has changed.{' '}
          <Button variant="link" onClick={() => request('reload', { tabId })}>
            Reload it
          </Button>
        </p>
      )}
      {isClosed && (
        <p>
          Its tab is closed.{' '}
          <Button variant="link" onClick={() => request('reopenTab', { tabId })}>
            Open it
          </Button>
        </p>
      )}
    </div>
  )
}

/** Warns, in the tab that is used, that a step added here reaches further. */
export function UsedByNote({ tabId }: { readonly tabId: string }): ReactNode {
  const follows = (step: Step): boolean =>
    step.enabled && 'other' in step && step.other === tabId && !step.otherSteps
  const users = useApp(({ tabs }) => tabs).filter(({ steps }) => steps.some(follows))
  if (users.length === 0) return null
  return (
    <p className="steps-hint">
      Steps here also change {listOf(users.map(({ name }) => name))}. Clicking a group does not.
    </p>
  )
}

function describeIncluded(kinds: StepKinds, other: TabState, included: readonly string[]): string {
  const steps = other.steps.filter(({ enabled }) => enabled)
  const taken = steps.filter(({ id }) => included.includes(id))
  if (steps.length === 0) return 'It has no steps.'
  if (taken.length === 0) return `Without its ${countOf(steps.length, 'step')}.`
  const count =
    taken.length === steps.length ? 'its' : `${taken.length.toLocaleString('en-US')} of its`
  const list = taken.map((step) => wordsFor(kinds, step, other)).join('; ')
  return `With ${count} ${countOf(steps.length, 'step')}. ${list}`
}

function wordsFor(kinds: StepKinds, step: Step, { view }: TabState): string {
  const columns = view?.steps.find(({ id }) => id === step.id)?.inputColumns ?? []
  const kind = kindOf(kinds, step)
  return `${kind.titleOf?.(step) ?? kind.title}: ${kind.describe(step, columns)}`
}
