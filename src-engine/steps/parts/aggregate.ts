import { z } from 'zod'
import { figureName, percentOf } from '../../kernels/group/aggregate.ts'
import { OctopusError } from '../../runtime/errors.ts'

export const aggregateSchema = z.strictObject({
  /** `size` counts rows and takes no column; `count` counts the values that are present. */
  op: z.enum([
    'size',
    'count',
    'sum',
    'mean',
    'min',
    'max',
    'median',
    'std',
    'var',
    'nunique',
    'first',
    'last',
    'q1',
    'q3',
    'percentile',
    'mode',
  ]),
  column: z.string().optional(),
  /** For `percentile`. */
  percent: z.number().min(0).max(100).optional(),
  /** By default `rows` for `size`, and otherwise like `fare_mean`. */
  name: z.string().min(1).optional(),
})

export type Aggregate = z.infer<typeof aggregateSchema>

interface Measured<Op> {
  readonly op: Op
  readonly column?: string
  readonly percent?: number
}

export function checkedAggregate<Op extends string>(aggregate: Measured<Op>): Measured<Op> {
  const { op, column } = aggregate
  if (op === 'size') return { op }
  if (column === undefined) throw new OctopusError('argument', `Choose a column for ${op}.`)
  return op === 'percentile' ? { op, column, percent: percentOf(aggregate) } : { op, column }
}

export function aggregateName(aggregate: Aggregate): string {
  return aggregate.name ?? (aggregate.op === 'size' ? 'rows' : figureName(aggregate))
}
