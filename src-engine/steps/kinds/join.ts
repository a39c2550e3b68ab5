import { z } from 'zod'
import { checkedNames, columnNamed, type Column } from '../../columns/schema.ts'
import { keyFormula, keyFormulaOfType } from '../../formula/key-values.ts'
import { columnList, defineKind, otherFields, stepSchema } from '../define-kind.ts'
import type { JoinKey } from '../operations/join.ts'
import { ask, type Asking } from '../question.ts'

const schema = stepSchema('join', {
  ...otherFields,
  /** `semi` keeps the rows that have a match and `anti` those that have none, adding no columns. */
  how: z.enum(['left', 'inner', 'right', 'outer', 'semi', 'anti']),
  /** `left` is a column of this table, `right` of the other. With `byValue`, 501 matches '00501'. */
  keys: z
    .array(z.strictObject({ left: z.string(), right: z.string(), byValue: z.boolean().optional() }))
    .min(1),
  /** The other table's columns to bring in. Without it all come, also any that it gains later. */
  columns: columnList.optional(),
})

export const join = defineKind(schema, {
  *plan({ keys, how, columns }, input, other) {
    const planned: JoinKey[] = []
    for (const key of keys) {
      const [left, right] = [columnNamed(input, key.left), columnNamed(other, key.right)]
      const formulas = key.byValue
        ? ([yield* askFormula(left, right), yield* askFormula(right, left, 'other')] as const)
        : undefined
      planned.push({ ...key, formulas })
    }
    const brings = columns && how !== 'semi' && how !== 'anti'
    return [
      {
        verb: 'join',
        keys: planned,
        how,
        ...(brings && { columns: checkedNames(other, columns) }),
      },
    ]
  },
})

/** What `key` is compared by, when it is matched by value to `partner`. */
function* askFormula(key: Column, partner: Column, about?: 'other'): Asking<string> {
  return (
    keyFormulaOfType(key.type, partner.type) ??
    (yield* ask({
      about,
      operations: [{ verb: 'select', columns: [key.name] }],
      read: ({ vectors }, execution) => keyFormula(vectors[0], partner.type, execution),
    }))
  )
}
