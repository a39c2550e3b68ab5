import type { ReactNode } from 'react'
import { Field, Select, TextInput, choicesOf } from '../../design/field.tsx'
import { countOf } from '../../format/quantity.ts'
import type { Detected, ReadOverrides } from '../../host/protocol.ts'
import {
  DELIMITER_LABELS,
  ENCODING_LABELS,
  INPUT_LABELS,
  LANGUAGE_LABELS,
  SPLIT_LABELS,
} from './detected.ts'
import { ListField } from './list-field.tsx'

/** No sheet can have this name. */
const AUTOMATIC = ':automatic'
const BOOLEAN_KEYS = new Set([
  'header',
  'dayFirst',
  'rowNames',
  'dropTotals',
  'dropReportLines',
  'trailingMinus',
  'unwrap',
  'yearFirst',
])
const NUMBER_KEYS = new Set(['table', 'headerRows'])

interface OverrideFieldsProps {
  readonly overrides: ReadOverrides
  /** Absent if the file could not be read. */
  readonly detected?: Detected
  readonly onChange: (overrides: ReadOverrides) => void
}

export function OverrideFields({ overrides, detected, onChange }: OverrideFieldsProps): ReactNode {
  const type = overrides.type ?? detected?.type ?? 'csv'
  const hasCells = type === 'csv' || type === 'xlsx'
  const shows = (spelling: string): boolean => detected?.spellings?.includes(spelling) ?? false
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
      // A recipe or a warning may bring a value that is not on offer.
      ...(overrides[key] === undefined || Object.hasOwn(labels, String(overrides[key]))
        ? []
        : [{ value: String(overrides[key]), label: String(overrides[key]) }]),
    ]
    const parse = (value: string): unknown =>
      BOOLEAN_KEYS.has(key) ? value === 'true' : NUMBER_KEYS.has(key) ? Number(value) : value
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
      {overrides.member !== undefined && choice('Only the file', 'member', {})}
      {detected?.sheets &&
        choice('Sheet', 'sheet', Object.fromEntries(detected.sheets.map((name) => [name, name])))}
      {type === 'json' &&
        (detected?.rootPaths || overrides.rootPath !== undefined) &&
        choice(
          'Rows from',
          'rootPath',
          Object.fromEntries((detected?.rootPaths ?? []).map(pathChoice)),
        )}
      {type === 'json' &&
        (/keyed|indexed|object/.test(detected?.layout ?? '') || overrides.jsonLayout) &&
        choice('Members of the object', 'jsonLayout', {
          keyed: 'Are rows',
          indexed: 'Are columns',
          object: 'Make one row',
        })}
      {(type === 'csv' || type === 'json') && choice('Encoding', 'encoding', ENCODING_LABELS)}
      {hasCells &&
        (detected?.tableLines || overrides.table !== undefined) &&
        choice('Table', 'table', {
          0: 'All as one',
          ...Object.fromEntries(
            (detected?.tableLines ?? []).map((line, at) => [
              at + 1,
              `${at + 1}, from line ${line}`,
            ]),
          ),
        })}
      {type === 'csv' && choice('Layout', 'split', SPLIT_LABELS)}
      {type === 'csv' &&
        (overrides.split ?? 'delimiter') === 'delimiter' &&
        choice('Delimiter', 'delimiter', DELIMITER_LABELS)}
      {type === 'csv' && (overrides.split ?? detected?.split) === 'fixed' && (
        <ListField
          label="Widths"
          placeholder={`Auto: ${detected?.widths?.join(' ') ?? ''}`}
          items={overrides.widths}
          accepts={/^(?:[1-9]\d{0,5}(?:[ ,]+|$))*$/}
          separator={/[ ,]+/}
          onChange={(items) => set('widths', items?.map(Number))}
        />
      )}
      {type === 'csv' &&
        choice('Quote', 'quote', { '"': 'Double quote', "'": 'Single quote', '': 'None' })}
      {(detected?.escape === 'backslash' || overrides.escape) &&
        choice('Quote inside quotes', 'escape', {
          double: 'Doubled',
          backslash: 'After a backslash',
        })}
      {overrides.lineEnd !== undefined && choice('Lines also end with', 'lineEnd', {})}
      {hasCells && (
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
      {hasCells &&
        choice('Rows of names and units', 'headerRows', { 1: '1', 2: '2', 3: '3', 4: '4' })}
      {type === 'csv' && (
        <>
          {choice('Row names', 'rowNames', { true: 'In the first column', false: 'None' })}
          {choice('Comments', 'comment', {
            '#': 'Start with #',
            '%': 'Start with %',
            ';': 'Start with ;',
            '': 'None',
          })}
        </>
      )}
      {(detected?.dropReportLines || overrides.dropReportLines !== undefined) &&
        choice('Repeated header, count of rows', 'dropReportLines', {
          true: 'Skip',
          false: 'Keep',
        })}
      {hasCells && (
        <ListField
          label="Also missing"
          placeholder="Such as - ? -999"
          items={overrides.missing}
          separator={/ +/}
          onChange={(items) => set('missing', items)}
        />
      )}
      {hasCells && choice('Totals row', 'dropTotals', { true: 'Remove', false: 'Keep' })}
      {hasCells &&
        choice('Decimal mark', 'decimal', { '.': 'Point (1,234.5)', ',': 'Comma (1.234,5)' })}
      {hasCells &&
        choice('Day order', 'dayFirst', {
          true: 'Day first (31/12)',
          false: 'Month first (12/31)',
        })}
      {overrides.yearFirst !== undefined &&
        choice('Short years', 'yearFirst', { true: 'First (24/12/31)', false: 'Last (31/12/24)' })}
      {(detected?.monthLanguage || shows('local or log dates') || overrides.monthLanguage) &&
        choice('Language of months', 'monthLanguage', LANGUAGE_LABELS)}
      {(shows('trailing minus') || overrides.trailingMinus !== undefined) &&
        choice('Trailing minus', 'trailingMinus', { true: '5- is negative', false: '5- is text' })}
      {(shows('text in ="…"') || overrides.unwrap !== undefined) &&
        choice('Cells like ="007"', 'unwrap', { true: 'The text inside', false: 'As written' })}
    </div>
  )
}

function pathChoice({ path, rows }: NonNullable<Detected['rootPaths']>[number]): [string, string] {
  const name = path || 'The whole file'
  return [path, rows === undefined ? name : `${name} (${countOf(rows, 'row')})`]
}
