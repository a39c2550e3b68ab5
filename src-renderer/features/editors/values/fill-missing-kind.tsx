import { PaintBucket } from 'lucide-react'
import { Field, Select, choicesOf } from '../../../design/field.tsx'
import { columnNamed } from '../../../format/column-type.ts'
import { listOf, operandText } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import { OperandInput } from '../../../forms/inputs.tsx'
import { fitsType } from '../../../forms/operand.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { ColumnInfo, ColumnType, StepOf } from '../../../host/protocol.ts'

type Fill = StepOf<'fillMissing'>
type Method = Fill['fill']['method']

const METHODS: Readonly<Record<Method, string>> = {
  value: 'A fixed value',
  previous: 'The value above',
  next: 'The value below',
  mean: 'The mean',
  median: 'The median',
}

const typeOf = (
  { columns: [first] }: Pick<Fill, 'columns'>,
  columns: readonly ColumnInfo[],
): ColumnType => columnNamed(columns, first)?.type ?? 'text'

const usualValue = (type: ColumnType): Fill['fill'] => ({
  method: 'value',
  value: type === 'number' ? 0 : type === 'boolean' ? false : '',
})

export const fillMissingKind: StepKind<Fill> = {
  title: 'Fill missing',
  icon: PaintBucket,
  combinesRows: true,
  offers: [
    {
      id: 'fill-missing',
      title: 'Fill missing…',
      keywords: 'null empty blank impute down',
      menus: ['column'],
      submenu: 'Clean up',
      gallery: { section: 'Values', help: 'With a value, mean or neighbour' },
      start: (context) => ({
        columns: selectedColumns(context, context.column.type),
        fill: usualValue(context.column.type),
      }),
    },
  ],
  describe(step, columns) {
    const { fill } = step
    const filler =
      fill.method === 'value'
        ? operandText(fill.value, typeOf(step, columns))
        : METHODS[fill.method].toLowerCase()
    return `${listOf(step.columns)} with ${filler}`
  },
  isComplete: (step, columns) =>
    step.columns.length > 0 &&
    (step.fill.method !== 'value' || fitsType(step.fill.value, typeOf(step, columns))),
  reads: ({ columns }) => columns,
  rewrites: 'some',
  Editor({ step, columns, onChange }) {
    const { fill } = step
    const type = typeOf(step, columns)
    const changeColumns = (chosen: string[]): void => {
      const next = typeOf({ columns: chosen }, columns)
      const fits = fill.method !== 'value' || chosen.length === 0 || fitsType(fill.value, next)
      onChange({ ...step, columns: chosen, fill: fits ? fill : usualValue(next) })
    }
    const choices = choicesOf(METHODS).filter(
      ({ value }) =>
        type === 'number' || value === fill.method || (value !== 'mean' && value !== 'median'),
    )
    return (
      <>
        <ColumnsField columns={columns} value={step.columns} onChange={changeColumns} />
        <div className="row">
          <Field label="Fill with">
            <Select
              value={fill.method}
              choices={choices}
              onChange={(method) =>
                onChange({ ...step, fill: method === 'value' ? usualValue(type) : { method } })
              }
            />
          </Field>
          {fill.method === 'value' && (
            <Field label="Value">
              <OperandInput
                data-start
                type={type}
                shownAs={columnNamed(columns, step.columns[0])?.shownAs}
                value={fill.value}
                onChange={(value) => onChange({ ...step, fill: { ...fill, value } })}
              />
            </Field>
          )}
        </div>
      </>
    )
  },
}
