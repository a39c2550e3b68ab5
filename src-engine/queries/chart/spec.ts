import { z } from 'zod'
import { groupKeySchema } from '../../steps/parts/group-key.ts'

export const TIME_UNITS = [
  'second',
  'minute',
  'hour',
  'day',
  'week',
  'month',
  'quarter',
  'year',
] as const

const measure = z.strictObject({
  /** `size` counts rows and takes no column. */
  op: z.enum(['size', 'sum', 'mean', 'median', 'min', 'max', 'nunique']),
  column: z.string().optional(),
})

/** Whether rows with a value far from all the others are drawn too. */
const outliers = z.boolean()

export const chartSchema = z.discriminatedUnion('kind', [
  groupKeySchema.omit({ name: true }).extend({
    kind: z.literal('bar'),
    measure,
    order: z.enum(['largest', 'smallest', 'label']),
  }),
  z.strictObject({
    kind: z.literal('line'),
    column: z.string(),
    /** For a date. Without it, one is chosen to suit the span. */
    unit: z.enum(TIME_UNITS).optional(),
    measure,
    split: z.string().optional(),
    outliers,
  }),
  z.strictObject({
    kind: z.literal('histogram'),
    column: z.string(),
    /** At most this many, each as wide as 1, 2 or 5 times a power of ten. */
    bins: z.int().min(3).max(200).optional(),
    outliers,
  }),
  z.strictObject({ kind: z.literal('scatter'), column: z.string(), y: z.string(), outliers }),
  z.strictObject({
    kind: z.literal('correlation'),
    columns: z.array(z.string()).max(16),
    outliers,
  }),
])

export type ChartSpec = z.infer<typeof chartSchema>
export type ChartKind = ChartSpec['kind']
export type SpecOf<Kind extends ChartKind> = Extract<ChartSpec, { kind: Kind }>
export type ChartMeasure = z.infer<typeof measure>
export type TimeUnit = (typeof TIME_UNITS)[number]
