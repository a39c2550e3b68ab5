import { ListChecks, ListX } from 'lucide-react'
import type { StepOf } from '../../../host/protocol.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import { listOf } from '../../../format/words.ts'

export const dropColumnsKind: StepKind<StepOf<'dropColumns'>> = {
  title: 'Drop columns',
  icon: ListX,
  describe: ({ columns }) => listOf(columns),
  start: (context) => ({ columns: selectedColumns(context) }),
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

export const keepColumnsKind: StepKind<StepOf<'keepColumns'>> = {
  title: 'Keep columns',
  icon: ListChecks,
  describe: ({ columns }) => listOf(columns),
  start: (context) => ({ columns: selectedColumns(context) }),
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
