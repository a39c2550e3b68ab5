import { CopyMinus } from 'lucide-react'
import type { StepOf } from '../../../host/protocol.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import { listOf } from '../../../format/words.ts'

export const removeDuplicatesKind: StepKind<StepOf<'removeDuplicates'>> = {
  title: 'Remove duplicates',
  icon: CopyMinus,
  describe: ({ columns }) => `by ${listOf(columns) || 'every column'}`,
  start(context) {
    // One column is always selected, so that alone says nothing about what is wanted.
    const columns = selectedColumns(context)
    return { columns: columns.length > 1 ? columns : [] }
  },
  isComplete: () => true,
  reads: ({ columns }) => columns,
  Editor: ({ step, columns, onChange }) => (
    <ColumnsField
      main
      label="Columns to compare"
      hint="Of the rows that agree in these columns, the first is kept."
      whenNone="None ticked, so whole rows are compared"
      columns={columns}
      value={step.columns}
      onChange={(chosen) => onChange({ ...step, columns: chosen })}
    />
  ),
}
