import type { ReactNode } from 'react'
import { Notice } from '../../../design/notice.tsx'
import { readingName } from '../../../format/date-reading.ts'
import { countOf } from '../../../format/quantity.ts'
import { listOf, operandText } from '../../../format/words.ts'
import type { ColumnType, StepOf, ViewInfo } from '../../../host/protocol.ts'
import { TYPING_PAUSE_MS, useRequest } from '../../../host/use-request.ts'
import { type ReadingSurvey, UNDECIDED } from './date-reading-field.tsx'

interface ConversionCheckProps {
  readonly step: StepOf<'changeType'>
  readonly input?: ViewInfo
  readonly from: ColumnType
  /** For a change to date. */
  readonly survey?: ReadingSurvey
}

/** Says which values a change of type would lose, or turn into unlikely dates. */
export function ConversionCheck({ step, input, from, survey }: ConversionCheckProps): ReactNode {
  const { value, error, pending } = useRequest(
    'previewChangeType',
    input && step.reading !== UNDECIDED ? { viewId: input.id, step } : undefined,
    TYPING_PAUSE_MS,
  )
  // The preview gives the same error.
  if (error) return null
  if (!value || pending || (step.type === 'date' && !survey))
    return <Notice tone="info">Checking every value…</Notice>
  const reading = step.reading ?? (from === 'number' ? 'milliseconds' : undefined)
  const odd = survey && reading && !step.format ? survey.unlikely[reading] : 0
  if (value.count === 0 && odd === 0 && !value.rounded)
    return <Notice tone="info">Every value can be converted.</Notice>
  const examples = value.examples.map((example) => operandText(example, from)).join(', ')
  return (
    <>
      {value.count > 0 && (
        <Notice tone="warning">
          {countOf(value.count, 'value')}
          {step.moreColumns && ` of ${listOf(value.columns)}`} cannot be converted, such as{' '}
          {examples}.
        </Notice>
      )}
      {value.rounded && <Notice tone="warning">{value.rounded}</Notice>}
      {odd > 0 && (
        <Notice tone="warning">
          {countOf(odd, 'value')} {odd === 1 ? 'does' : 'do'} not look like {readingName(reading!)},
          and would land {LANDINGS[reading!] ?? 'far from our time'}.
        </Notice>
      )}
    </>
  )
}

const NEAR_1970 = 'around 1970 or centuries away'
const LANDINGS: Readonly<Record<string, string | undefined>> = {
  excel: 'around 1900 or after 2099',
  seconds: NEAR_1970,
  milliseconds: NEAR_1970,
  microseconds: NEAR_1970,
  nanoseconds: NEAR_1970,
}
