import { z } from 'zod'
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
  ]),
  column: z.string().optional(),
  /** By default `rows` for `size`, and otherwise like `fare_mean`. */
  name: z.string().min(1).optional(),
})

export type Aggregate = z.infer<typeof aggregateSchema>

export function checkedAggregate<Op extends string>({
  op,
  column,
}: {
  op: Op
  column?: string
}): { op: Op; column?: string } {
  if (op === 'size') return { op }
  if (column === undefined) throw new OctopusError('argument', `Choose a column for ${op}.`)
  return { op, column }
}
