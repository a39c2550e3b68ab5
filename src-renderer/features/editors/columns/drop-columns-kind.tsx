import { ListX } from 'lucide-react'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

export const dropColumnsKind: StepKind<StepOf<'dropColumns'>> = {
  title: 'Drop columns',
  icon: ListX,
  offers: [
    {
      id: 'drop-columns',
      title: 'Drop columns…',
      keywords: 'delete remove',
      menus: ['column'],
      submenu: 'Clean up',
      gallery: { section: 'Columns', help: 'Remove the ones you tick' },
      start: (context) => ({ columns: selectedColumns(context) }),
    },
  ],
  describe: ({ columns }) => listOf(columns),
  isComplete: ({ columns }) => columns.length > 0,
  Editor: ({ step, columns, onChange }) => (
    <ColumnsField
      main
      label="Columns to drop"
      columns={columns}
      value={step.columns}
      onChange={(chosen) => onChange({ ...step, columns: chosen })}
    />
  ),
}
