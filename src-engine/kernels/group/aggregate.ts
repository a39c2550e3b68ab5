import { columnNamed, revalued, type Column, type Schema } from '../../columns/schema.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import { labelsOf, labelsOfAmounts, type ColumnType, type Vector } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'

const SUMMABLE = ['number', 'boolean'] as const
const MEASURABLE = ['number', 'boolean', 'date'] as const

/** The column types that each operation takes; `undefined` for all. */
const INPUT_TYPES = {
  size: undefined,
  count: undefined,
  sum: SUMMABLE,
  mean: MEASURABLE,
  min: undefined,
  max: undefined,
  median: MEASURABLE,
  std: SUMMABLE,
  var: SUMMABLE,
  nunique: undefined,
  first: undefined,
  last: undefined,
  q1: MEASURABLE,
  q3: MEASURABLE,
  percentile: MEASURABLE,
  mode: undefined,
} satisfies Record<string, readonly ColumnType[] | undefined>

export type AggregateOp = keyof typeof INPUT_TYPES
export const AGGREGATE_OPS = Object.keys(INPUT_TYPES) as AggregateOp[]

/** `size` counts rows and takes no column. Every other operation skips missing values. */
export interface Aggregate {
  readonly op: AggregateOp
  readonly column?: string
  /** For `percentile`: from 0 to 100. */
  readonly percent?: number
  readonly name: string
}

/** An aggregate with its column looked up. */
export type Measure =
  | { readonly op: 'size'; readonly vector?: undefined; readonly percent?: undefined }
  | {
      readonly op: Exclude<AggregateOp, 'size'>
      readonly vector: Vector
      readonly percent?: number
    }

/** The percentile that an aggregate stands for, if it is one. Throws if it lacks a valid percent. */
export function percentOf({ op, percent }: { op: string; percent?: number }): number | undefined {
  if (op === 'q1' || op === 'q3') return op === 'q1' ? 25 : 75
  if (op !== 'percentile') return undefined
  if (typeof percent === 'number' && percent >= 0 && percent <= 100) return percent
  throw new OctopusError('argument', 'A percentile needs a percent from 0 to 100, such as 95.')
}

/** Such as `fare_mean`, or `fare_p95` for a percentile. */
export function figureName({ op, column, percent }: Omit<Aggregate, 'name'>): string {
  return `${column}_${op === 'percentile' ? `p${percent}` : op}`
}

/** Whether the result is one of the column's own values. */
export function picksValue(op: AggregateOp): boolean {
  return ['min', 'max', 'first', 'last', 'mode'].includes(op)
}

export function measureOf(table: Table, aggregate: Aggregate): Measure {
  const { op, column } = aggregate
  if (!Object.hasOwn(INPUT_TYPES, op)) {
    const message = `There is no aggregate "${op}". Choose from: ${AGGREGATE_OPS.join(', ')}.`
    throw new OctopusError('argument', message)
  }
  if (op === 'size') return { op }
  if (column === undefined) throw new OctopusError('argument', `"${op}" needs a column.`)
  return { op, vector: vectorNamed(table, column, INPUT_TYPES[op]), percent: percentOf(aggregate) }
}

/** The column that an aggregate gives. */
export function aggregateColumn(input: Schema, { op, column, name }: Aggregate): Column {
  if (op === 'size') return { name, type: 'number' }
  const measured = columnNamed(input, column!, INPUT_TYPES[op])
  if (picksValue(op)) return { ...measured, name }
  const isDate = measured.type === 'date' && INPUT_TYPES[op] === MEASURABLE
  return isDate ? revalued({ ...measured, name }) : { name, type: 'number' }
}

/** Wraps computed results. A mean or percentile of dates is a date, to the nearest millisecond. */
export function resultVector({ op, vector }: Measure, values: Float64Array): Vector {
  const result = { length: values.length, storage: { form: 'floats', values } } as const
  if (op === 'size' || op === 'count' || op === 'nunique' || op === 'var') {
    return { type: 'number', ...result }
  }
  if (op === 'min' || op === 'max') return { type: vector.type, ...result, ...labelsOf(vector) }
  if (vector.type !== 'date') return { type: 'number', ...result, ...labelsOfAmounts(vector) }
  for (let i = 0; i < values.length; i++) values[i] = Math.round(values[i])
  return { type: 'date', ...result, ...labelsOfAmounts(vector) }
}
