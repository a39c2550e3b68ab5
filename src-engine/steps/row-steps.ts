// Steps that choose or order rows.
import { z } from 'zod'
import { conditionSchema } from './condition.ts'
import { columnList, stepSchema } from './step-kind.ts'

export const filterSchema = stepSchema('filter', {
  match: z.enum(['all', 'any']),
  conditions: z.array(conditionSchema).min(1),
})

export const sortSchema = stepSchema('sort', {
  keys: z.array(z.strictObject({ column: z.string(), descending: z.boolean() })).min(1),
  /** Without it text goes by code point. */
  order: z.enum(['natural', 'codePoint']).optional(),
})

export const dropMissingSchema = stepSchema('dropMissing', {
  /** None means all. */
  columns: columnList,
  /** How many of the columns must be missing for a row to go. */
  match: z.enum(['any', 'all']),
})

/** Keeps the first of the rows that agree. */
export const removeDuplicatesSchema = stepSchema('removeDuplicates', {
  /** None means all. */
  columns: columnList,
})

export const dropOutliersSchema = stepSchema('dropOutliers', {
  columns: columnList.min(1),
  /** How many interquartile ranges a value may lie outside the quartiles. 1.5 is usual. */
  fence: z.number().nonnegative(),
})

/** The rows keep their order. */
export const sampleSchema = stepSchema('sample', {
  method: z.enum(['random', 'first', 'last']),
  count: z.int().nonnegative(),
  /** For `random`: the same seed draws the same rows. By default 0. */
  seed: z.int().optional(),
})
