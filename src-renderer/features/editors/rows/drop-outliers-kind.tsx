import { ChartScatter } from 'lucide-react'
import { Field } from '../../../design/field.tsx'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import { NumberInput } from '../../../forms/inputs.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

export const dropOutliersKind: StepKind<StepOf<'dropOutliers'>> = {
  title: 'Drop outliers',
  icon: ChartScatter,
  combinesRows: true,
  offers: [
    {
      id: 'drop-outliers',
      title: 'Drop outliers…',
      keywords: 'iqr remove',
      gallery: { section: 'Rows', help: 'Remove rows far from the rest' },
      start: (context) => ({ columns: selectedColumns(context, 'number'), fence: 1.5 }),
    },
  ],
  describe: ({ columns, fence }) => `${listOf(columns)}, beyond ${fence} × IQR`,
  isComplete: ({ columns, fence }) => columns.length > 0 && fence >= 0,
  reads: ({ columns }) => columns,
  Editor: ({ step, columns, onChange }) => (
    <>
      <ColumnsField
        type="number"
        columns={columns}
        value={step.columns}
        onChange={(chosen) => onChange({ ...step, columns: chosen })}
      />
      <Field
        label="Fence"
        hint="How many interquartile ranges (IQR) a value may lie outside the quartiles. 1.5 is usual, and 3 drops only the extremes."
      >
        <NumberInput
          data-start
          value={step.fence}
          valid={step.fence >= 0}
          onChange={(fence = NaN) => onChange({ ...step, fence })}
        />
      </Field>
    </>
  ),
}
