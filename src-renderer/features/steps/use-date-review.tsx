import type { ReactNode } from 'react'
import { Notice } from '../../design/notice.tsx'
import { readingName } from '../../format/date-reading.ts'
import type { StepKind } from '../../forms/step-kind.ts'
import type { Step, ViewInfo } from '../../host/protocol.ts'
import { useRequest } from '../../host/use-request.ts'

interface DateReview {
  /** The draft as it is previewed and applied. */
  readonly step: Step
  readonly pending: boolean
  readonly notices: ReactNode
}

/**
 * `date(n)` takes milliseconds. Where a newly written formula gives it years or seconds, the step
 * gets the call that reads those. A formula that is left as it was keeps its meaning.
 */
export function useDateReview(
  kind: StepKind<Step>,
  draft: Step,
  initial: Step,
  input?: ViewInfo,
): DateReview {
  const formula = kind.formula?.of(draft) ?? ''
  const callsDate = /\bdate\s*\(/i.test(formula)
  const { value, pending } = useRequest(
    'reviewDates',
    callsDate && input ? { viewId: input.id, formula } : undefined,
  )
  if (!kind.formula || !value || pending)
    return { step: draft, pending: pending || (callsDate && !input), notices: null }
  const isNew = formula !== kind.formula.of(initial)
  const notices = value.doubts.map(({ call, better }) =>
    better && isNew ? (
      <Notice key={call} tone="info">
        The numbers in <span className="code">{call}</span> look like {readingName(better.reading)},
        so it is applied as <span className="code">{better.call}</span>. Write that with another
        reading to change it.
      </Notice>
    ) : (
      <Notice key={call} tone="warning">
        <span className="code">{call}</span> takes milliseconds since 1970, which these values do
        not look like. Write{' '}
        <span className="code">{better?.call ?? "date_from(value, 'seconds')"}</span> or another
        reading.
      </Notice>
    ),
  )
  return { step: isNew ? kind.formula.replace(draft, value.formula) : draft, pending, notices }
}
