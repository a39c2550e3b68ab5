// Steps that bring in a second table.
import { z } from 'zod'
import { stepSchema } from './step-kind.ts'

const id = z.string().min(1).max(100)

export const otherFields = {
  other: id,
  /** The ids of the other table's steps that apply. By default all do but a drill-down. */
  otherSteps: z.array(id).max(1000).optional(),
}

/** Puts the other table's rows below. Columns are matched by name. */
export const appendSchema = stepSchema('append', otherFields)

export const joinSchema = stepSchema('join', {
  ...otherFields,
  /** `semi` keeps the rows that have a match and `anti` those that have none, adding no columns. */
  how: z.enum(['left', 'inner', 'right', 'outer', 'semi', 'anti']),
  /** `left` is a column of this table, `right` of the other. With `byValue`, 501 matches '00501'. */
  keys: z
    .array(z.strictObject({ left: z.string(), right: z.string(), byValue: z.boolean().optional() }))
    .min(1),
})
