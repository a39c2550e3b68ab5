import { z } from 'zod'
import type { ColumnType } from '../columns/vector.ts'
import type { ReadOverrides } from '../io/read-options.ts'

const typeEntries = z.array(z.tuple([z.string(), z.enum(['number', 'text', 'date', 'boolean'])]))

// `z.record` would drop a column called `__proto__`.
const typesByName = z.custom<Record<string, ColumnType>>(
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    typeEntries.safeParse(Object.entries(value)).success,
)

export const overridesSchema: z.ZodType<ReadOverrides, ReadOverrides> = z.strictObject({
  type: z.enum(['csv', 'json', 'xlsx', 'parquet', 'arrow']).optional(),
  delimiter: z.string().max(8).optional(),
  quote: z.string().max(1).optional(),
  encoding: z.string().max(40).optional(),
  header: z.boolean().optional(),
  skipRows: z.int().nonnegative().optional(),
  decimal: z.enum(['.', ',']).optional(),
  dayFirst: z.boolean().optional(),
  types: z.union([z.literal('text'), typesByName]).optional(),
  sheet: z.union([z.string(), z.int().nonnegative()]).optional(),
})
