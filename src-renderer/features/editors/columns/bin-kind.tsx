import { ChartColumn } from 'lucide-react'
import type { ReactNode } from 'react'
import { Field } from '../../../design/field.tsx'
import { columnNamed } from '../../../format/column-type.ts'
import { countOf, formatCount } from '../../../format/quantity.ts'
import { ColumnField, NameField } from '../../../forms/column-fields.tsx'
import { derivedFrom, startColumn, withColumn } from '../../../forms/defaults.ts'
import { NumberInput } from '../../../forms/inputs.tsx'
import { isWhole } from '../../../forms/operand.ts'
import { type OptionTexts, Options } from '../../../forms/options.tsx'
import type { StepEditorProps, StepKind } from '../../../forms/step-kind.ts'
import { useRangeHint } from '../../../forms/use-range.ts'
import type { StepOf } from '../../../host/protocol.ts'
import { guessWidth } from '../guess.ts'

type Bin = StepOf<'bin'>

const METHODS: OptionTexts<Bin['bins']['method']> = {
  fixedWidth: [
    'Of a given width',
    'Gives the start of each bin: with a width of 10, 37 becomes 30.',
  ],
  equalWidth: ['Of equal width', 'Divides the range evenly, and numbers the bins from 0.'],
  equalFrequency: ['Of equal size', 'Puts about as many rows in each, and numbers them from 0.'],
}
const SUFFIX = '_bin'
const MOST_BINS = 1000

const areValid = (bins: Bin['bins']): boolean =>
  bins.method === 'fixedWidth' ? bins.width > 0 : isWhole(bins.count, 1, MOST_BINS)

export const binKind: StepKind<Bin> = {
  title: 'Bin',
  icon: ChartColumn,
  combinesRows: true,
  offers: [
    {
      id: 'bin',
      title: 'Bin numbers…',
      keywords: 'bucket quantile discretize',
      gallery: { section: 'Columns', help: 'Put numbers into ranges' },
      start(context) {
        const { columns } = context.view
        const column = startColumn(context, 'number')
        const width = guessWidth(columnNamed(columns, column))
        return { ...derivedFrom(column, SUFFIX, columns), bins: { method: 'fixedWidth', width } }
      },
    },
  ],
  describe: ({ column, name, bins }) =>
    `${name} = ${column} in ${bins.method === 'fixedWidth' ? `bins of ${bins.width}` : `${countOf(bins.count, 'bin')} ${METHODS[bins.method]![0].toLowerCase()}`}`,
  isComplete: ({ column, name, bins }) => column !== '' && name !== '' && areValid(bins),
  reads: ({ column }) => [column],
  Editor: BinEditor,
}

function BinEditor({ step, columns, input, onChange }: StepEditorProps<Bin>): ReactNode {
  const { bins } = step
  const hint = useRangeHint(input, step.column)
  const changeMethod = (method: Bin['bins']['method']): void =>
    onChange({
      ...step,
      bins:
        method === 'fixedWidth'
          ? { method, width: guessWidth(columnNamed(columns, step.column)) }
          : { method, count: 'count' in bins ? bins.count : 10 },
    })
  const changeAmount = (amount = NaN): void =>
    onChange({
      ...step,
      bins: 'width' in bins ? { ...bins, width: amount } : { ...bins, count: amount },
    })
  return (
    <>
      <ColumnField
        type="number"
        hint={hint}
        columns={columns}
        value={step.column}
        onChange={(column) => onChange(withColumn(step, column, SUFFIX, columns))}
      />
      <Options label="Bins" value={bins.method} options={METHODS} onChange={changeMethod} />
      <Field
        label={'width' in bins ? 'Width' : 'Number of bins'}
        hint={'count' in bins && `From 1 to ${formatCount(MOST_BINS)}.`}
      >
        <NumberInput
          data-start
          value={'width' in bins ? bins.width : bins.count}
          valid={areValid(bins)}
          onChange={changeAmount}
        />
      </Field>
      <NameField
        columns={columns}
        value={step.name}
        onChange={(name) => onChange({ ...step, name })}
      />
    </>
  )
}
