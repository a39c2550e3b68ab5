import { ArrowRightLeft } from 'lucide-react'
import type { ReactNode } from 'react'
import { Checkbox, Field, Segmented, Select, TextInput, choicesOf } from '../../../design/field.tsx'
import { TYPE_LABELS, columnNamed } from '../../../format/column-type.ts'
import { readingName } from '../../../format/date-reading.ts'
import { listOf } from '../../../format/words.ts'
import { ColumnField, ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import { NumberInput } from '../../../forms/inputs.tsx'
import { FormGroup, type OptionTexts, Options } from '../../../forms/options.tsx'
import type { StepEditorProps, StepFields, StepKind } from '../../../forms/step-kind.ts'
import type { ColumnType, StepOf } from '../../../host/protocol.ts'
import { firstValues, sampledValues } from '../../../host/read-view.ts'
import { useRequest } from '../../../host/use-request.ts'
import type { ColumnContext } from '../../../state/command.ts'
import { guessConversion, lookOf } from '../guess.ts'
import { ConversionCheck } from './conversion-check.tsx'
import { ROWS_LOOKED_AT } from './conversion-offer.tsx'
import { DateReadingField, UNDECIDED } from './date-reading-field.tsx'

type ChangeType = StepOf<'changeType'>

const DECIMALS = choicesOf({ '.': 'Point: 1,234.5', ',': 'Comma: 1.234,5' })
const FAILURES: OptionTexts<ChangeType['onFailure']> = {
  missing: ['Becomes missing'],
  fail: ['Stops the steps with an error', 'Useful in a recipe that will run on other files.'],
}
const TEXT_UNITS = choicesOf({ hour: 'Hours and minutes', minute: 'Minutes and seconds' })
const NUMBER_UNITS = choicesOf({ hour: 'Hours', minute: 'Minutes', second: 'Seconds' })

/** A time is a number of seconds that is shown as 8:15. */
type Target = ColumnType | 'time'
const TARGET_LABELS = { ...TYPE_LABELS, time: 'Time' }
const TARGETS: Readonly<Record<ColumnType, readonly Target[]>> = {
  text: ['number', 'date', 'time', 'boolean'],
  number: ['text', 'date', 'time', 'boolean'],
  date: ['text', 'number'],
  boolean: ['text', 'number'],
}

const isWidth = (digits = 1): boolean => Number.isInteger(digits) && digits >= 1 && digits <= 40

const columnsOf = ({ column, moreColumns = [] }: ChangeType): string[] => [column, ...moreColumns]

export async function firstConversion({
  view,
  column,
}: ColumnContext): Promise<StepFields<ChangeType>> {
  const common = { column: column.name, onFailure: 'missing' } as const
  if (column.type === 'text') {
    const conversion = guessConversion(await sampledValues(view, column.name))
    const reading = conversion.type === 'date' && !conversion.format ? UNDECIDED : undefined
    return { ...common, ...conversion, reading }
  }
  const place = view.columns.findIndex(({ name }) => name === column.name)
  const areDates =
    column.type === 'number' && lookOf((await firstValues(view, [place], ROWS_LOOKED_AT))[0])
  return areDates ? { ...common, type: 'date', reading: UNDECIDED } : { ...common, type: 'text' }
}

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
      async start(context) {
        const { name, type } = context.column
        const more = selectedColumns(context, type).filter((other) => other !== name)
        return {
          ...(await firstConversion(context)),
          ...(more.length > 0 && { moreColumns: more }),
        }
      },
    },
  ],
  describe: (step) =>
    `${listOf(columnsOf(step))} to ${step.duration ? 'time' : TYPE_LABELS[step.type].toLowerCase()}${step.reading ? `, from ${readingName(step.reading)}` : ''}`,
  isComplete: ({ reading, digits }) => reading !== UNDECIDED && isWidth(digits),
  reads: columnsOf,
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
  const target: Target = step.duration ? 'time' : step.type
  const convert = (column: string, to: Target): void => {
    const { id, enabled, kind, onFailure } = step
    const source = columnNamed(columns, column)?.type
    const more = source === from ? step.moreColumns?.filter((name) => name !== column) : undefined
    onChange({
      id,
      enabled,
      kind,
      onFailure,
      column,
      moreColumns: more?.length ? more : undefined,
      type: to === 'time' ? 'number' : to,
      duration: to !== 'time' ? undefined : source === 'text' ? 'hour' : 'second',
      reading: to === 'date' ? UNDECIDED : undefined,
    })
  }
  const changeColumn = (column: string): void => {
    const targets = TARGETS[columnNamed(columns, column)!.type]
    convert(column, targets.includes(target) ? target : targets[0])
  }
  const alike = columns.filter(({ name, type }) => type === from && name !== step.column)
  const types = [...new Set([...TARGETS[from], target])]
  const conversion = `${from} ${target}`
  const toDate = step.type === 'date'
  const asked = useRequest(
    'surveyReadings',
    input && toDate
      ? { viewId: input.id, column: step.column, moreColumns: step.moreColumns }
      : undefined,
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
          value={target}
          choices={types.map((value) => ({ value, label: TARGET_LABELS[value] }))}
          onChange={(type) => convert(step.column, type)}
        />
      </FormGroup>
      {step.duration && (
        <Field
          label={from === 'text' ? 'Read 3:45 as' : 'The numbers are'}
          hint="Times and durations become seconds that sort, add up and show as 8:15."
        >
          <Select<NonNullable<ChangeType['duration']>>
            value={step.duration}
            choices={from === 'text' ? TEXT_UNITS : NUMBER_UNITS}
            onChange={(duration) => onChange({ ...step, duration })}
          />
        </Field>
      )}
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
      {(alike.length > 0 || step.moreColumns) && (
        <ColumnsField
          label="Change these columns too"
          columns={alike}
          value={step.moreColumns ?? []}
          onChange={(names) =>
            onChange({ ...step, moreColumns: names.length > 0 ? names : undefined })
          }
        />
      )}
    </>
  )
}
