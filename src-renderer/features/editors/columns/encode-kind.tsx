import { Binary } from 'lucide-react'
import { Field, TextInput } from '../../../design/field.tsx'
import { ColumnField, NameField } from '../../../forms/column-fields.tsx'
import { derivedFrom } from '../../../forms/defaults.ts'
import { type OptionTexts, Options } from '../../../forms/options.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { ColumnInfo, StepOf } from '../../../host/protocol.ts'

type Encode = StepOf<'encode'>

const METHODS: OptionTexts<Encode['method']> = {
  label: ['Labels', 'One column that numbers the values from 0, as they first appear.'],
  oneHot: ['One-hot', 'A column of 0 and 1 for each value.'],
}

/** One-hot columns are named after their values too, so the column's own name is free for them. */
const nameFor = (
  method: Encode['method'],
  column: string,
  columns: readonly ColumnInfo[],
): string => (method === 'oneHot' ? column : derivedFrom(column, '_code', columns).name)

export const encodeKind: StepKind<Encode> = {
  title: 'Encode',
  icon: Binary,
  offers: [
    {
      id: 'encode',
      title: 'Encode values…',
      keywords: 'label one-hot dummy',
      gallery: { section: 'Columns', help: 'Turn categories into numbers' },
      start: ({ view, column: { name } }) => ({
        column: name,
        method: 'label',
        name: nameFor('label', name, view.columns),
      }),
    },
  ],
  describe: ({ column, method, name }) =>
    method === 'label' ? `${name} = labels of ${column}` : `${column}, one-hot`,
  isComplete: ({ name }) => name !== '',
  reads: ({ column }) => [column],
  Editor({ step, columns, onChange }) {
    const change = (method: Encode['method'], column: string): void => {
      const untouched = step.name === nameFor(step.method, step.column, columns)
      onChange({
        ...step,
        method,
        column,
        name: untouched ? nameFor(method, column, columns) : step.name,
      })
    }
    const rename = (name: string): void => onChange({ ...step, name })
    return (
      <>
        <ColumnField
          columns={columns}
          value={step.column}
          onChange={(column) => change(step.method, column)}
        />
        <Options
          label="Encode as"
          value={step.method}
          options={METHODS}
          onChange={(method) => change(method, step.column)}
        />
        {step.method === 'label' ? (
          <NameField columns={columns} value={step.name} onChange={rename} />
        ) : (
          <Field label="Prefix" hint="Each name is this, an underscore and the value.">
            <TextInput value={step.name} onChange={rename} />
          </Field>
        )}
      </>
    )
  },
}
