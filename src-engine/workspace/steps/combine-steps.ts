// Steps that bring in a second table.
import { z } from 'zod'
import { stepSchema } from './step-kind.ts'

const other = z.string().min(1).max(100)

/** Puts the other table's rows below. Columns are matched by name. */
export const appendSchema = stepSchema('append', { other })

export const joinSchema = stepSchema('join', {
  other,
  /** `semi` keeps the rows that have a match and `anti` those that have none, adding no columns. */
  how: z.enum(['left', 'inner', 'right', 'outer', 'semi', 'anti']),
  /** `left` is a column of this table, `right` of the other. */
  keys: z.array(z.strictObject({ left: z.string(), right: z.string() })).min(1),
})
