import { z } from 'zod'

export const groupKeySchema = z.strictObject({
  column: z.string(),
  /**
   * For a date. `month` and `day` give the date on which the period starts; `year`, `weekday`
   * (1 is Monday) and `hour` give numbers.
   */
  part: z.enum(['year', 'month', 'day', 'weekday', 'hour']).optional(),
  /** For a number: the key is the value rounded down to a multiple of this. */
  binWidth: z.number().positive().optional(),
  /** By default the column's name, followed by `_hour`, `_bin` and so on. */
  name: z.string().min(1).optional(),
})

export type GroupKey = z.infer<typeof groupKeySchema>
