import { TrendingUp } from 'lucide-react'
import { ColumnField, NameField } from '../../../forms/column-fields.tsx'
import { withColumn } from '../../../forms/defaults.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

const SUFFIX = '_cumulative'

export const cumulativeSumKind: StepKind<StepOf<'cumulativeSum'>> = {
  title: 'Cumulative sum',
  icon: TrendingUp,
  // New steps are running totals, which also take groups and an order.
  combinesRows: true,
  offers: [],
  describe: ({ column, name }) => `${name} = running total of ${column}`,
  isComplete: ({ column, name }) => column !== '' && name !== '',
  reads: ({ column }) => [column],
  Editor: ({ step, columns, onChange }) => (
    <>
      <ColumnField
        type="number"
        hint="Added up from the first row down, so sort first if the order matters."
        columns={columns}
        value={step.column}
        onChange={(column) => onChange(withColumn(step, column, SUFFIX, columns))}
      />
      <NameField
        columns={columns}
        value={step.name}
        onChange={(name) => onChange({ ...step, name })}
      />
    </>
  ),
}
