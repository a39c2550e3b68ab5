import { z } from 'zod'
import { groupKeySchema } from './group-key.ts'
import { stepSchema } from './step-kind.ts'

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

/** The result has the keys and then the aggregates, in their order here. */
export const groupSchema = stepSchema('group', {
  keys: z.array(groupKeySchema),
  aggregates: z.array(aggregateSchema),
  /** Sorts the groups by their keys. Without it they come in order of first appearance. */
  order: z.literal('natural').optional(),
})

/** The new columns come in rising order of their values. */
export const pivotSchema = stepSchema('pivot', {
  keys: z.array(groupKeySchema),
  /** Each of its values becomes a column. */
  across: groupKeySchema,
  aggregate: aggregateSchema.omit({ name: true }),
  /** Of rows and columns. Without it rows come as they first appear, and text goes by code point. */
  order: z.literal('natural').optional(),
})
