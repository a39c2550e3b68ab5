import { CircleSlash } from 'lucide-react'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import { type OptionTexts, Options } from '../../../forms/options.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

const MATCHES: OptionTexts<'any' | 'all'> = {
  any: ['Any of them is missing'],
  all: ['All of them are missing'],
}

export const dropMissingKind: StepKind<StepOf<'dropMissing'>> = {
  title: 'Drop missing',
  icon: CircleSlash,
  offers: [
    {
      id: 'drop-missing',
      title: 'Drop missing…',
      keywords: 'null empty blank delete remove',
      gallery: { section: 'Rows', help: 'Remove rows that lack a value' },
      start: (context) => ({ columns: selectedColumns(context), match: 'any' }),
    },
  ],
  describe: ({ columns, match }) =>
    columns.length === 1
      ? `in ${columns[0]}`
      : `in ${match} of ${listOf(columns) || 'the columns'}`,
  isComplete: () => true,
  reads: ({ columns }) => columns,
  Editor: ({ step, columns, onChange }) => (
    <>
      <ColumnsField
        columns={columns}
        whenNone="None ticked, so every column counts"
        value={step.columns}
        onChange={(chosen) => onChange({ ...step, columns: chosen })}
      />
      <Options
        label="Drop a row when"
        value={step.match}
        options={MATCHES}
        onChange={(match) => onChange({ ...step, match })}
      />
    </>
  ),
}
