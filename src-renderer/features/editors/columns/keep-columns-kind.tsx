import { ListChecks } from 'lucide-react'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

export const keepColumnsKind: StepKind<StepOf<'keepColumns'>> = {
  title: 'Keep columns',
  icon: ListChecks,
  offers: [
    {
      id: 'keep-columns',
      title: 'Keep columns…',
      keywords: 'select choose reorder',
      gallery: { section: 'Columns', help: 'Choose and order columns' },
      start: (context) => ({ columns: selectedColumns(context) }),
    },
  ],
  describe: ({ columns }) => listOf(columns),
  isComplete: ({ columns }) => columns.length > 0,
  Editor: ({ step, columns, onChange }) => (
    <ColumnsField
      main
      label="Columns to keep"
      hint="They come in the order in which you tick them."
      columns={columns}
      value={step.columns}
      onChange={(chosen) => onChange({ ...step, columns: chosen })}
    />
  ),
}
