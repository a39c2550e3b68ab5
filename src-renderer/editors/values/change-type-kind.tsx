import { ArrowRightLeft } from 'lucide-react'
import type { ReactNode } from 'react'
import { Checkbox, Field, Segmented, Select, TextInput, choicesOf } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import { TYPE_LABELS, columnNamed } from '../../format/column-type.ts'
import { countOf } from '../../format/quantity.ts'
import type { ColumnType, StepOf, ViewInfo } from '../../host/protocol.ts'
import { useRequest } from '../../host/use-request.ts'
import type { StepEditorProps, StepKind } from '../../steps/step-kind.ts'
import { ColumnField } from '../form/column-fields.tsx'
import { FormGroup, type OptionTexts, Options } from '../form/options.tsx'
import { operandText } from '../form/words.ts'
import { guessConversion } from '../guess.ts'
import { TYPING_PAUSE_MS } from '../preview/use-preview.ts'
import { firstValues } from '../read-view.ts'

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
const ROWS_LOOKED_AT = 200

export const changeTypeKind: StepKind<ChangeType> = {
  title: 'Change type',
  icon: ArrowRightLeft,
  describe: ({ column, type }) => `${column} to ${TYPE_LABELS[type].toLowerCase()}`,
  async start({ view, column }) {
    const [values] = await firstValues(view, [view.columns.indexOf(column)], ROWS_LOOKED_AT)
    const conversion = column.type === 'text' ? guessConversion(values) : { type: 'text' as const }
    return { column: column.name, ...conversion, onFailure: 'missing' }
  },
  isComplete: () => true,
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
    onChange({ id, enabled, kind, onFailure, column, type })
  }
  const changeColumn = (column: string): void => {
    const targets = TARGETS[columnNamed(columns, column)!.type]
    convert(column, targets.includes(step.type) ? step.type : targets[0])
  }
  const types = [...new Set([...TARGETS[from], step.type])]
  const conversion = `${from} ${step.type}`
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
      {(conversion === 'text date' || conversion === 'date text') && (
        <Field label="Format" hint="Such as %d/%m/%Y %H:%M, for day, month, year, hour and minute.">
          <TextInput
            className="code"
            placeholder={from === 'text' ? 'Any usual form' : '%Y-%m-%d %H:%M:%S'}
            value={step.format ?? ''}
            onChange={(format) => onChange({ ...step, format: format || undefined })}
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
          <Failures step={step} input={input} from={from} />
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

interface FailuresProps {
  readonly step: ChangeType
  readonly input?: ViewInfo
  readonly from: ColumnType
}

function Failures({ step, input, from }: FailuresProps): ReactNode {
  const { value, error } = useRequest(
    'previewChangeType',
    input && { viewId: input.id, step },
    TYPING_PAUSE_MS,
  )
  // The preview gives the same error.
  if (error) return null
  if (!value) return <Notice tone="info">Checking every value…</Notice>
  if (value.count === 0 && value.rounded) return <Notice tone="warning">{value.rounded}</Notice>
  if (value.count === 0) return <Notice tone="info">Every value can be converted.</Notice>
  const examples = value.examples.map((example) => operandText(example, from)).join(', ')
  return (
    <Notice tone="warning">
      {countOf(value.count, 'value')} cannot be converted, such as {examples}. {value.rounded}
    </Notice>
  )
}
