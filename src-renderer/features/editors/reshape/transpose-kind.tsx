import { RotateCwSquare } from 'lucide-react'
import { Checkbox, Field, TextInput } from '../../../design/field.tsx'
import { ColumnField } from '../../../forms/column-fields.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

export const transposeKind: StepKind<StepOf<'transpose'>> = {
  title: 'Transpose',
  icon: RotateCwSquare,
  offers: [
    {
      id: 'transpose',
      title: 'Transpose…',
      keywords: 'flip rotate swap rows and columns reshape',
      menus: ['column'],
      submenu: 'Reshape',
      gallery: { section: 'Tables', help: 'Swap rows and columns' },
      start({ view: { columns } }) {
        const [first] = columns
        const isLabel = first.type !== 'number' || /year|^id$/i.test(first.name)
        return { header: isLabel && columns.length > 1 ? first.name : undefined, name: 'column' }
      },
    },
  ],
  describe: ({ header }) =>
    header === undefined ? 'A column for each row' : `A column for each ${header}`,
  isComplete: ({ name }) => name !== '',
  previewsWarnings: true,
  Editor: ({ step, columns, onChange }) => (
    <>
      <Checkbox
        checked={step.header !== undefined}
        onChange={(on) => onChange({ ...step, header: on ? columns.at(0)?.name : undefined })}
      >
        Name the new columns after a column’s values
      </Checkbox>
      {step.header !== undefined && (
        <ColumnField
          columns={columns}
          value={step.header}
          onChange={(header) => onChange({ ...step, header })}
        />
      )}
      <Field label="Column for the old names" hint="Each row becomes a column, up to 2,000.">
        <TextInput value={step.name} onChange={(name) => onChange({ ...step, name })} />
      </Field>
    </>
  ),
}
