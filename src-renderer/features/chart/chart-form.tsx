import type { ReactNode } from 'react'
import { Checkbox, type Choice, choicesOf } from '../../design/field.tsx'
import { columnChoices, columnNamed } from '../../format/column-type.ts'
import { type DatePart, PART_LABELS } from '../../format/date-part.ts'
import type { ColumnInfo } from '../../host/protocol.ts'
import { CorrelatedColumns } from './correlated-columns.tsx'
import { BinWidthField, list, optionalList } from './fields.tsx'
import { barsOf } from './first-chart.ts'
import type { ChartMeasure, ChartSpec, SpecOf, TimeUnit } from './types.ts'
import { MEASURE_LABELS } from './wording.ts'

interface FormProps<Spec> {
  readonly spec: Spec
  readonly columns: readonly ColumnInfo[]
  readonly onChange: (spec: Spec) => void
}

const PARTS = choicesOf<DatePart>({ ...PART_LABELS, weekday: 'Day of week', hour: 'Hour of day' })
const ORDERS = choicesOf<SpecOf<'bar'>['order']>({
  largest: 'Largest first',
  smallest: 'Smallest first',
  label: 'By label',
})
const UNITS = choicesOf<TimeUnit>({
  year: 'Year',
  quarter: 'Quarter',
  month: 'Month',
  week: 'Week',
  day: 'Day',
  hour: 'Hour',
  minute: 'Minute',
  second: 'Second',
})
const BIN_COUNTS = [10, 25, 50, 100, 200].map((count) => ({
  value: String(count),
  label: `Up to ${count}`,
}))

export function ChartForm({ spec, ...rest }: FormProps<ChartSpec>): ReactNode {
  const { columns, onChange } = rest
  const numbers = columnChoices(columns, ['number'])
  return (
    <div className="chart-form">
      {spec.kind === 'bar' && <BarFields spec={spec} {...rest} />}
      {spec.kind === 'line' && <LineFields spec={spec} {...rest} />}
      {spec.kind === 'histogram' && (
        <>
          {list('Column', spec.column, numbers, (column) => onChange({ ...spec, column }))}
          {optionalList('Bins', 'Automatic', spec.bins?.toString(), BIN_COUNTS, (bins) =>
            onChange({ ...spec, bins: bins === undefined ? undefined : Number(bins) }),
          )}
        </>
      )}
      {spec.kind === 'scatter' && (
        <>
          {list('Across', spec.column, numbers, (column) => onChange({ ...spec, column }))}
          {list('Up', spec.y, numbers, (y) => onChange({ ...spec, y }))}
        </>
      )}
      {spec.kind === 'correlation' && (
        <CorrelatedColumns
          names={numbers.map(({ value }) => value)}
          chosen={spec.columns}
          onChange={(chosen) => onChange({ ...spec, columns: chosen })}
        />
      )}
      {spec.kind !== 'bar' && (
        <Checkbox checked={spec.outliers} onChange={(outliers) => onChange({ ...spec, outliers })}>
          Include outliers
        </Checkbox>
      )}
    </div>
  )
}

function BarFields({ spec, columns, onChange }: FormProps<SpecOf<'bar'>>): ReactNode {
  const type = columnNamed(columns, spec.column)?.type
  const changeWidth = (width: number | undefined): void => {
    const binWidth = width !== undefined && width > 0 && width < Infinity ? width : undefined
    onChange({ ...spec, binWidth, order: binWidth ? 'label' : spec.order })
  }
  return (
    <>
      {list('Column', spec.column, columnChoices(columns), (name) =>
        onChange({ ...spec, ...barsOf(columnNamed(columns, name)!) }),
      )}
      {type === 'date' &&
        optionalList('By', 'Exact date', spec.part, PARTS, (part) => onChange({ ...spec, part }))}
      {type === 'number' && (
        <BinWidthField key={spec.column} width={spec.binWidth} onChange={changeWidth} />
      )}
      <MeasureFields spec={spec} columns={columns} onChange={onChange} />
      {list('Order', spec.order, ORDERS, (order) => onChange({ ...spec, order }))}
    </>
  )
}

function LineFields({ spec, columns, onChange }: FormProps<SpecOf<'line'>>): ReactNode {
  return (
    <>
      {list('Along', spec.column, columnChoices(columns, ['date', 'number']), (column) =>
        onChange({ ...spec, column }),
      )}
      {columnNamed(columns, spec.column)?.type === 'date' &&
        optionalList('By', 'Automatic', spec.unit, UNITS, (unit) => onChange({ ...spec, unit }))}
      <MeasureFields spec={spec} columns={columns} onChange={onChange} />
      {optionalList('Split by', 'Nothing', spec.split, columnChoices(columns), (split) =>
        onChange({ ...spec, split }),
      )}
    </>
  )
}

function MeasureFields<Spec extends { readonly measure: ChartMeasure }>({
  spec,
  columns,
  onChange,
}: FormProps<Spec>): ReactNode {
  const { op, column } = spec.measure
  const choicesFor = (wanted: ChartMeasure['op']): Choice[] =>
    columnChoices(columns, wanted === 'nunique' ? undefined : ['number'])
  const possible = choicesOf(MEASURE_LABELS).filter(
    ({ value }) => value === 'size' || choicesFor(value).length > 0,
  )
  const changeOp = (next: ChartMeasure['op']): void => {
    const choices = choicesFor(next)
    const kept = choices.find(({ value }) => value === column) ?? choices.at(-1)
    onChange({ ...spec, measure: { op: next, column: next === 'size' ? undefined : kept?.value } })
  }
  return (
    <>
      {list('Show', op, possible, changeOp)}
      {column !== undefined &&
        list('Of', column, choicesFor(op), (name) =>
          onChange({ ...spec, measure: { op, column: name } }),
        )}
    </>
  )
}
