import type { ReactNode } from 'react'
import { Field, Select, TextInput, choicesOf } from '../../design/field.tsx'
import type { Detected, ReadOverrides } from '../../host/protocol.ts'
import { DELIMITER_LABELS, ENCODING_LABELS, INPUT_LABELS } from './detected.ts'

/** No sheet can have this name. */
const AUTOMATIC = ':automatic'

interface OverrideFieldsProps {
  readonly overrides: ReadOverrides
  /** Absent if the file could not be read. */
  readonly detected?: Detected
  readonly onChange: (overrides: ReadOverrides) => void
}

export function OverrideFields({ overrides, detected, onChange }: OverrideFieldsProps): ReactNode {
  const type = overrides.type ?? detected?.type ?? 'csv'
  const set = (key: keyof ReadOverrides, value: unknown): void => {
    const entries = Object.entries({ ...overrides, [key]: value })
    onChange(Object.fromEntries(entries.filter(([, kept]) => kept !== undefined)))
  }
  const choice = (
    label: string,
    key: Exclude<keyof ReadOverrides, 'types' | 'dateReadings' | 'rules'>,
    labels: Readonly<Record<string, string>>,
  ): ReactNode => {
    const found = overrides[key] === undefined ? detected?.[key] : undefined
    const shown =
      found === undefined
        ? undefined
        : (Object.entries(labels).find(
            ([value]) => value.toLowerCase() === String(found).toLowerCase(),
          )?.[1] ?? found)
    const choices = [
      { value: AUTOMATIC, label: shown === undefined ? 'Automatic' : `Auto: ${shown}` },
      ...choicesOf(labels),
    ]
    const parse = (value: string): unknown =>
      key === 'header' || key === 'dayFirst' ? value === 'true' : value
    return (
      <Field label={label}>
        <Select
          value={String(overrides[key] ?? AUTOMATIC)}
          choices={choices}
          onChange={(value) => set(key, value === AUTOMATIC ? undefined : parse(value))}
        />
      </Field>
    )
  }
  return (
    <div className="override-fields">
      {choice('Format', 'type', INPUT_LABELS)}
      {detected?.sheets &&
        choice('Sheet', 'sheet', Object.fromEntries(detected.sheets.map((name) => [name, name])))}
      {(type === 'csv' || type === 'json') && choice('Encoding', 'encoding', ENCODING_LABELS)}
      {type === 'csv' && choice('Delimiter', 'delimiter', DELIMITER_LABELS)}
      {type === 'csv' &&
        choice('Quote', 'quote', { '"': 'Double quote', "'": 'Single quote', '': 'None' })}
      {(type === 'csv' || type === 'xlsx') && (
        <>
          {choice('Header', 'header', { true: 'First row has names', false: 'No names' })}
          <Field label="Lines to skip">
            <TextInput
              inputMode="numeric"
              maxLength={9}
              placeholder={`Auto: ${detected?.skipRows ?? 0}`}
              value={String(overrides.skipRows ?? '')}
              onChange={(text) =>
                /^\d*$/.test(text) && set('skipRows', text ? Number(text) : undefined)
              }
            />
          </Field>
        </>
      )}
      {type === 'csv' &&
        choice('Decimal mark', 'decimal', { '.': 'Point (1,234.5)', ',': 'Comma (1.234,5)' })}
      {type === 'csv' &&
        choice('Day order', 'dayFirst', {
          true: 'Day first (31/12)',
          false: 'Month first (12/31)',
        })}
    </div>
  )
}
