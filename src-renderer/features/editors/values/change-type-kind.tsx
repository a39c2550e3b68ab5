import { ArrowRightLeft } from 'lucide-react'
import type { ReactNode } from 'react'
import { Checkbox, Field, Segmented, Select, TextInput, choicesOf } from '../../../design/field.tsx'
import { TYPE_LABELS, columnNamed } from '../../../format/column-type.ts'
import { readingName } from '../../../format/date-reading.ts'
import { ColumnField } from '../../../forms/column-fields.tsx'
import { NumberInput } from '../../../forms/inputs.tsx'
import { FormGroup, type OptionTexts, Options } from '../../../forms/options.tsx'
import type { StepEditorProps, StepKind } from '../../../forms/step-kind.ts'
import type { ColumnType, StepOf } from '../../../host/protocol.ts'
import { sampledValues } from '../../../host/read-view.ts'
import { useRequest } from '../../../host/use-request.ts'
import { guessConversion } from '../guess.ts'
import { ConversionCheck } from './conversion-check.tsx'
import { DateReadingField, UNDECIDED } from './date-reading-field.tsx'

type ChangeType = StepOf<'changeType'>

const DECIMALS = choicesOf({ '.': 'Point: 1,234.5', ',': 'Comma: 1.234,5' })
const FAILURES: OptionTexts<ChangeType['onFailure']> = {
  missing: ['Becomes missing'],
  fail: ['Stops the steps with an error', 'Useful in a recipe that will run on other files.'],
}
const TARGETS: Readonly<Record<ColumnType, readonly ColumnType[]>> = {
  text: ['number', 'date', 'boolean'],
  number: ['text', 'date', 'boolean'],
  date: ['text', 'number'],
  boolean: ['text', 'number'],
}

const isWidth = (digits = 1): boolean => Number.isInteger(digits) && digits >= 1 && digits <= 40

export const changeTypeKind: StepKind<ChangeType> = {
  title: 'Change type',
  icon: ArrowRightLeft,
  offers: [
    {
      id: 'change-type',
      title: 'Change type…',
      keywords: 'convert cast parse number text date',
      menus: ['column'],
      gallery: { section: 'Values', help: 'To number, text or date' },
      async start({ view, column }) {
        const values = await sampledValues(view, column.name)
        const conversion =
          column.type === 'text' ? guessConversion(values) : { type: 'text' as const }
        const reading = conversion.type === 'date' ? UNDECIDED : undefined
        return { column: column.name, ...conversion, reading, onFailure: 'missing' }
      },
    },
  ],
  describe: ({ column, type, reading }) =>
    `${column} to ${TYPE_LABELS[type].toLowerCase()}${reading ? `, from ${readingName(reading)}` : ''}`,
  isComplete: ({ reading, digits }) => reading !== UNDECIDED && isWidth(digits),
  reads: ({ column }) => [column],
  rewrites: 'all',
  Editor: ChangeTypeEditor,
}

function ChangeTypeEditor({
  step,
  columns,
  input,
  onChange,
}: StepEditorProps<ChangeType>): ReactNode {
  const from = columnNamed(columns, step.column)?.type ?? 'text'
  const convert = (column: string, type: ColumnType): void => {
    const { id, enabled, kind, onFailure } = step
    onChange({
      id,
      enabled,
      kind,
      onFailure,
      column,
      type,
      reading: type === 'date' ? UNDECIDED : undefined,
    })
  }
  const changeColumn = (column: string): void => {
    const targets = TARGETS[columnNamed(columns, column)!.type]
    convert(column, targets.includes(step.type) ? step.type : targets[0])
  }
  const types = [...new Set([...TARGETS[from], step.type])]
  const conversion = `${from} ${step.type}`
  const toDate = step.type === 'date'
  const asked = useRequest(
    'surveyReadings',
    input && toDate ? { viewId: input.id, column: step.column } : undefined,
  )
  const survey = asked.pending ? undefined : asked.value
  return (
    <>
      <ColumnField
        hint={`Now ${TYPE_LABELS[from].toLowerCase()}.`}
        columns={columns}
        value={step.column}
        onChange={changeColumn}
      />
      <FormGroup label="Change to">
        <Segmented
          label="New type"
          value={step.type}
          choices={types.map((value) => ({ value, label: TYPE_LABELS[value] }))}
          onChange={(type) => convert(step.column, type)}
        />
      </FormGroup>
      {conversion === 'text number' && (
        <Field label="Decimal sign">
          <Select
            value={step.decimal ?? '.'}
            choices={DECIMALS}
            onChange={(decimal) => onChange({ ...step, decimal })}
          />
        </Field>
      )}
      {conversion === 'number text' && (
        <Field label="Least digits" hint="Adds zeros in front: with 5, 501 becomes 00501.">
          <NumberInput
            value={step.digits}
            valid={isWidth(step.digits)}
            onChange={(digits) => onChange({ ...step, digits })}
          />
        </Field>
      )}
      {toDate && (from === 'number' || from === 'text') && !step.format && (
        <DateReadingField
          from={from}
          survey={survey}
          value={step.reading}
          onChange={(reading) => onChange({ ...step, reading })}
        />
      )}
      {(conversion === 'text date' || conversion === 'date text') && (
        <Field label="Format" hint="Such as %d/%m/%Y %H:%M, for day, month, year, hour and minute.">
          <TextInput
            className="code"
            placeholder={from === 'text' ? 'Any usual form' : '%Y-%m-%d %H:%M:%S'}
            value={step.format ?? ''}
            onChange={(format) =>
              onChange({
                ...step,
                format: format || undefined,
                reading: toDate && !format ? UNDECIDED : undefined,
              })
            }
          />
        </Field>
      )}
      {conversion === 'text date' && !step.format && (
        <Checkbox
          checked={step.dayFirst ?? false}
          onChange={(dayFirst) => onChange({ ...step, dayFirst })}
        >
          The day comes first: 01/02/2024 is in February
        </Checkbox>
      )}
      {step.type !== 'text' && (
        <>
          <ConversionCheck step={step} input={input} from={from} survey={survey} />
          <Options
            label="A value that cannot be converted"
            value={step.onFailure}
            options={FAILURES}
            onChange={(onFailure) => onChange({ ...step, onFailure })}
          />
        </>
      )}
    </>
  )
}
