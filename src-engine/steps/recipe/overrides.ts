import { z } from 'zod'
import { DATE_READINGS } from '../../columns/date-readings.ts'
import { MONTH_LANGUAGES } from '../../columns/parse/month-names.ts'
import type { ReadOverrides } from '../../io/read-options.ts'

/** `z.record` would drop a column called `__proto__`. */
function byName<const Choice extends string>(choices: readonly Choice[]) {
  return z.custom<Record<string, Choice>>(
    (value) =>
      typeof value === 'object' &&
      value !== null &&
      !Array.isArray(value) &&
      Object.values(value).every((choice) => choices.includes(choice)),
  )
}

const typesByName = byName(['number', 'text', 'date', 'boolean'])

export const overridesSchema: z.ZodType<ReadOverrides, ReadOverrides> = z.strictObject({
  rules: z.literal(1).optional(),
  type: z.enum(['csv', 'json', 'xlsx', 'parquet', 'arrow']).optional(),
  delimiter: z.string().max(8).optional(),
  quote: z.string().max(1).optional(),
  escape: z.enum(['double', 'backslash']).optional(),
  lineEnd: z.string().max(8).optional(),
  encoding: z.string().max(40).optional(),
  header: z.boolean().optional(),
  skipRows: z.int().nonnegative().optional(),
  split: z.enum(['delimiter', 'spaces', 'fixed', 'drawn']).optional(),
  widths: z.array(z.int().positive()).min(1).readonly().optional(),
  comment: z.string().max(1).optional(),
  table: z.int().nonnegative().optional(),
  headerRows: z.int().positive().optional(),
  rowNames: z.boolean().optional(),
  missing: z.array(z.string()).readonly().optional(),
  dropTotals: z.boolean().optional(),
  dropReportLines: z.boolean().optional(),
  monthLanguage: z.enum(MONTH_LANGUAGES).optional(),
  yearFirst: z.boolean().optional(),
  trailingMinus: z.boolean().optional(),
  unwrap: z.boolean().optional(),
  decimal: z.enum(['.', ',']).optional(),
  dayFirst: z.boolean().optional(),
  usualDayFirst: z.boolean().optional(),
  types: z.union([z.literal('text'), typesByName]).optional(),
  dateReadings: byName(DATE_READINGS).optional(),
  rootPath: z.string().max(4096).optional(),
  jsonLayout: z.enum(['indexed', 'keyed', 'object']).optional(),
  member: z.string().max(4096).optional(),
  sheet: z.union([z.string(), z.int().nonnegative()]).optional(),
})

/** A table that was stored in format 1 goes on being read as it was then. */
export function withFirstRules<Stored extends { overrides: ReadOverrides }>(table: Stored): Stored {
  return { ...table, overrides: { ...table.overrides, rules: 1 } }
}
