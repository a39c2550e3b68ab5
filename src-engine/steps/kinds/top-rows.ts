import { z } from 'zod'
import { defineKind, stepSchema } from '../define-kind.ts'
import { checkedGrouping } from '../parts/window.ts'
import { groupingFields } from '../parts/grouping-fields.ts'

const schema = stepSchema('topRows', {
  count: z.int().nonnegative(),
  ...groupingFields,
  /** Sorts the rows by group and then by `order`. Without it they keep their order. */
  together: z.boolean().optional(),
})

export const topRows = defineKind(schema, {
  plan(step, input) {
    const grouping = checkedGrouping(step, input)
    const keep = { verb: 'topRows', count: step.count, ...grouping } as const
    const keys = [...grouping.by.map((column) => ({ column, descending: false })), ...step.order]
    if (!step.together || keys.length === 0) return [keep]
    return [keep, { verb: 'sort', keys, order: step.textOrder }]
  },
})
