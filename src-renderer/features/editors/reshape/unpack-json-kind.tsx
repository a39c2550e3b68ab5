import { Braces } from 'lucide-react'
import { ColumnField } from '../../../forms/column-fields.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'
import { jsonColumn } from './json-column.ts'

export const unpackJsonKind: StepKind<StepOf<'unpackJson'>> = {
  title: 'Unpack JSON',
  icon: Braces,
  offers: [
    {
      id: 'unpack-json',
      title: 'Unpack JSON…',
      keywords: 'parse extract flatten expand array object nested reshape',
      menus: ['column'],
      menuType: 'text',
      gallery: { section: 'Tables', help: 'A column for each key or item' },
      when: ({ view }) => view.columns.some(({ type }) => type === 'text'),
      start: async (context) => ({ column: await jsonColumn(context) }),
    },
  ],
  describe: ({ column }) => column,
  isComplete: ({ column }) => column !== '',
  reads: ({ column }) => [column],
  previewsWarnings: true,
  Editor: ({ step, columns, onChange }) => (
    <ColumnField
      type="text"
      hint="It is replaced by a column for each key of its objects, or each element of its arrays. For a row for each element, use Split into rows."
      columns={columns}
      value={step.column}
      onChange={(column) => onChange({ ...step, column })}
    />
  ),
}
