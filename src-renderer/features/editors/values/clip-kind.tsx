import { Scissors } from 'lucide-react'
import type { ReactNode } from 'react'
import { Field } from '../../../design/field.tsx'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import { NumberInput } from '../../../forms/inputs.tsx'
import type { StepEditorProps, StepKind } from '../../../forms/step-kind.ts'
import { useRangeHint } from '../../../forms/use-range.ts'
import type { StepOf } from '../../../host/protocol.ts'

type Clip = StepOf<'clip'>

export const clipKind: StepKind<Clip> = {
  title: 'Clip',
  icon: Scissors,
  offers: [
    {
      id: 'clip',
      title: 'Clip…',
      keywords: 'clamp cap limit',
      gallery: { section: 'Values', help: 'Hold numbers within limits' },
      start: (context) => ({ columns: selectedColumns(context, 'number') }),
    },
  ],
  describe({ columns, min, max }) {
    const limits = [
      min === undefined ? [] : `at least ${min}`,
      max === undefined ? [] : `at most ${max}`,
    ]
    return `${listOf(columns)} to ${limits.flat().join(' and ')}`
  },
  isComplete: ({ columns, min, max }) =>
    columns.length > 0 && (min ?? max) !== undefined && (min ?? -Infinity) <= (max ?? Infinity),
  reads: ({ columns }) => columns,
  rewrites: 'some',
  Editor: ClipEditor,
}

function ClipEditor({ step, columns, input, onChange }: StepEditorProps<Clip>): ReactNode {
  const range = useRangeHint(input, step.columns.length === 1 ? step.columns[0] : undefined)
  const crossed = (step.min ?? -Infinity) > (step.max ?? Infinity)
  return (
    <>
      <ColumnsField
        type="number"
        hint={range}
        columns={columns}
        value={step.columns}
        onChange={(chosen) => onChange({ ...step, columns: chosen })}
      />
      <div className="row">
        <Field label="Lowest">
          <NumberInput
            data-start
            placeholder="No limit"
            value={step.min}
            valid={!Number.isNaN(step.min)}
            onChange={(min) => onChange({ ...step, min })}
          />
        </Field>
        <Field label="Highest">
          <NumberInput
            placeholder="No limit"
            value={step.max}
            valid={!Number.isNaN(step.max) && !crossed}
            onChange={(max) => onChange({ ...step, max })}
          />
        </Field>
      </div>
      <p className="field-hint">
        {crossed
          ? 'The highest value cannot be below the lowest.'
          : 'A value beyond a limit becomes that limit. No row is dropped.'}
      </p>
    </>
  )
}
