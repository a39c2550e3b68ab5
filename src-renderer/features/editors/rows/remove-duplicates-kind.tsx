import { CopyMinus } from 'lucide-react'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

const COPY = '\0copy'

export const removeDuplicatesKind: StepKind<StepOf<'removeDuplicates'>> = {
  title: 'Remove duplicates',
  icon: CopyMinus,
  offers: [
    {
      id: 'remove-duplicates',
      title: 'Remove duplicates…',
      keywords: 'distinct unique dedupe',
      gallery: { section: 'Rows', help: 'Keep one of each repeated row' },
      start(context) {
        // One column is always selected, so that alone says nothing about what is wanted.
        const columns = selectedColumns(context)
        return { columns: columns.length > 1 ? columns : [] }
      },
    },
  ],
  describe: ({ columns }) => `by ${listOf(columns) || 'every column'}`,
  isComplete: () => true,
  reads: ({ columns }) => columns,
  dropped: ({ columns: chosen }, columns) => [
    {
      id: 'number',
      enabled: true,
      kind: 'window',
      outputs: [{ op: 'rowNumber', name: COPY }],
      by: chosen.length > 0 ? chosen : columns.map(({ name }) => name),
      order: [],
    },
    {
      id: 'later',
      enabled: true,
      kind: 'filter',
      match: 'all',
      conditions: [{ operator: 'greater', column: COPY, value: 1 }],
    },
    { id: 'plain', enabled: true, kind: 'dropColumns', columns: [COPY] },
  ],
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
