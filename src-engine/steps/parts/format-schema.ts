import { z } from 'zod'
import { CLOCKS } from '../../columns/column-format.ts'

const mark = z.string().max(100).optional()

export const columnFormatSchema = z.union([
  z.strictObject({
    decimals: z.int().min(0).max(20),
    grouped: z.boolean(),
    decimalComma: z.boolean().optional(),
    percent: z.boolean().optional(),
    prefix: mark,
    suffix: mark,
  }),
  z.strictObject({ pattern: z.string().regex(/^(%[YmbdHMS]|[-/.,: ]){1,30}$/) }),
  z.strictObject({ clock: z.enum(CLOCKS) }),
  z.strictObject({
    named: z.enum(['weekday', 'monthOfYear', 'dayOfYear', 'week', 'month', 'quarter']),
    short: z.boolean().optional(),
  }),
])
