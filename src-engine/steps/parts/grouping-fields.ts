import { z } from 'zod'
import { columnList } from '../define-kind.ts'

/** How the windows and the top rows store their groups and their order. */
export const groupingFields = {
  /** None makes the whole table one group. */
  by: columnList,
  /** None keeps the table's order, and so do ties. */
  order: z.array(z.strictObject({ column: z.string(), descending: z.boolean() })),
  /** Without it text goes by code point. */
  textOrder: z.enum(['natural', 'codePoint']).optional(),
}
