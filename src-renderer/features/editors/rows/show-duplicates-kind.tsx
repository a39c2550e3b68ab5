import { CopyCheck } from 'lucide-react'
import { Checkbox } from '../../../design/field.tsx'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

export const showDuplicatesKind: StepKind<StepOf<'showDuplicates'>> = {
  title: 'Show duplicates',
  icon: CopyCheck,
  offers: [
    {
      id: 'show-duplicates',
      title: 'Show duplicates…',
      keywords: 'find repeated same twice double',
      menus: ['column'],
      gallery: { section: 'Rows', help: 'Keep the rows whose values repeat' },
      start: (context) => ({ columns: selectedColumns(context), together: true }),
    },
  ],
  describe: ({ columns }) => `by ${listOf(columns) || 'every column'}`,
  isComplete: () => true,
  reads: ({ columns }) => columns,
  Editor: ({ step, columns, onChange }) => (
    <>
      <ColumnsField
        main
        label="Columns to compare"
        hint="A row is kept if another has the same values in these columns."
        whenNone="None ticked, so whole rows are compared"
        columns={columns}
        value={step.columns}
        onChange={(chosen) => onChange({ ...step, columns: chosen })}
      />
      <Checkbox
        checked={step.together ?? false}
        onChange={(together) => onChange({ ...step, together })}
      >
        Put equal rows next to each other
      </Checkbox>
    </>
  ),
}
