import { type ReactNode, useEffect } from 'react'
import { Field, Select } from '../../../design/field.tsx'
import { READING_CHOICES, readingName } from '../../../format/date-reading.ts'
import type { DateReading, RequestResult } from '../../../host/protocol.ts'

export type ReadingSurvey = RequestResult<'surveyReadings'>

/** The reading of a draft whose column is still being looked at. Such a draft is incomplete. */
export const UNDECIDED = '' as DateReading

interface DateReadingFieldProps {
  readonly from: 'number' | 'text'
  /** Absent until the column has been looked at. */
  readonly survey?: ReadingSurvey
  readonly value?: DateReading
  readonly onChange: (reading: DateReading | undefined) => void
}

/** What the numbers of a column mean as dates. It starts as what most of them look like. */
export function DateReadingField({
  from,
  survey,
  value,
  onChange,
}: DateReadingFieldProps): ReactNode {
  // After every render, since a change to another field at the same moment can undo this one.
  useEffect(() => {
    if (survey && value === UNDECIDED)
      onChange(survey.likeliest ?? (from === 'number' ? 'milliseconds' : undefined))
  })
  if (from === 'text' && !value && !survey?.numbers) return null
  const hint = !survey
    ? 'Looking at every value…'
    : survey.likeliest
      ? `They look most like ${readingName(survey.likeliest)}.`
      : 'They do not look like dates in any of these.'
  const none = { value: 'none' as const, label: 'Not dates' }
  return (
    <Field label="Read the numbers as" hint={hint}>
      <Select
        value={value ?? (from === 'text' ? none.value : 'milliseconds')}
        choices={from === 'text' ? [...READING_CHOICES, none] : READING_CHOICES}
        onChange={(reading) => onChange(reading === none.value ? undefined : reading)}
      />
    </Field>
  )
}
