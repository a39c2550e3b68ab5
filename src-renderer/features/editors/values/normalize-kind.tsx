import { Scaling } from 'lucide-react'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import { type OptionTexts, Options } from '../../../forms/options.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

const METHODS: OptionTexts<StepOf<'normalize'>['method']> = {
  range: ['From 0 to 1', 'The least value becomes 0 and the greatest 1.'],
  standard: ['Standard score', 'The mean becomes 0 and the standard deviation 1.'],
}

export const normalizeKind: StepKind<StepOf<'normalize'>> = {
  title: 'Normalize',
  icon: Scaling,
  combinesRows: true,
  offers: [
    {
      id: 'normalize',
      title: 'Normalize…',
      keywords: 'scale standardize z-score min max',
      gallery: { section: 'Values', help: 'Bring numbers to one scale' },
      start: (context) => ({ columns: selectedColumns(context, 'number'), method: 'range' }),
    },
  ],
  describe: ({ columns, method }) => `${listOf(columns)}: ${METHODS[method]![0].toLowerCase()}`,
  isComplete: ({ columns }) => columns.length > 0,
  reads: ({ columns }) => columns,
  rewrites: 'all',
  Editor: ({ step, columns, onChange }) => (
    <>
      <ColumnsField
        type="number"
        columns={columns}
        value={step.columns}
        onChange={(chosen) => onChange({ ...step, columns: chosen })}
      />
      <Options
        label="Scale"
        value={step.method}
        options={METHODS}
        onChange={(method) => onChange({ ...step, method })}
      />
    </>
  ),
}
