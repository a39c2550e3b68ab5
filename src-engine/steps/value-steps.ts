// Steps that change the values of columns in place.
import { z } from 'zod'
import { DATE_READINGS } from '../columns/date-readings.ts'
import { rowOriginSchema } from './row-origin.ts'
import { columnList, operandSchema, stepSchema, valueSchema } from './step-kind.ts'

export const changeTypeSchema = stepSchema('changeType', {
  column: z.string(),
  type: z.enum(['number', 'text', 'date', 'boolean']),
  /** From text to number. By default a point. */
  decimal: z.enum(['.', ',']).optional(),
  /** From text to date: whether 01/02/2024 is in February. */
  dayFirst: z.boolean().optional(),
  /** Between text and date, such as `%d/%m/%Y`. By default any usual form is read, and ISO written. */
  format: z.string().optional(),
  /** To date: what a number, or text of digits, means. Without it a number is milliseconds. */
  reading: z.enum(DATE_READINGS).optional(),
  /** From number to text: whole numbers from 0 up get zeros in front, up to this many digits. */
  digits: z.int().min(1).max(40).optional(),
  /** A value that cannot be converted becomes missing, or makes the step fail. */
  onFailure: z.enum(['missing', 'fail']),
})

export const fillMissingSchema = stepSchema('fillMissing', {
  columns: columnList.min(1),
  fill: z.discriminatedUnion('method', [
    z.strictObject({ method: z.literal('value'), value: operandSchema }),
    /** `previous` and `next` take the nearest present value above or below. */
    z.strictObject({ method: z.enum(['mean', 'median', 'previous', 'next']) }),
  ]),
})

export const replaceSchema = stepSchema('replace', {
  /** None means every text column. */
  columns: columnList,
  /** `whole` works on a column of any type, the others on text. */
  mode: z.enum(['part', 'whole', 'regex']),
  find: operandSchema,
  /** `null` makes a matching cell missing. After `regex`, `\1` is the first group. */
  replacement: valueSchema,
  matchCase: z.boolean().optional(),
})

export const editCellSchema = stepSchema('editCell', {
  /** From 0, in the table that the step was given when the cell was edited. */
  row: z.int().nonnegative(),
  /** Which row that was. The edit follows it, and `row` and `previous` no longer count. */
  origin: rowOriginSchema.optional(),
  column: z.string(),
  value: valueSchema,
  /** What the cell held. If earlier steps or the file bring another value there, the step fails. */
  previous: valueSchema.optional(),
})

export const normalizeSchema = stepSchema('normalize', {
  columns: columnList.min(1),
  /** To 0..1, or to mean 0 and deviation 1. */
  method: z.enum(['range', 'standard']),
})

export const clipSchema = stepSchema('clip', {
  columns: columnList.min(1),
  min: z.number().optional(),
  max: z.number().optional(),
})

export const setZoneSchema = stepSchema('setZone', {
  columns: columnList.min(1),
  /** An IANA name, such as `America/New_York`, or `UTC`. */
  zone: z.string().max(100),
  /** The times, as they read now, are that zone's. By default they stay the same instants. */
  local: z.boolean().optional(),
})
