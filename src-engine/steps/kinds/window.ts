import { z } from 'zod'
import { requireDistinct } from '../../columns/table.ts'
import { isRank } from '../../kernels/window/ranks.ts'
import { defineKind, newName, stepSchema } from '../define-kind.ts'
import { aggregateSchema, checkedAggregate } from '../parts/aggregate.ts'
import { checkedGrouping, leastSizeOf, requireSize, WINDOW_OPS } from '../parts/window.ts'
import { groupingFields } from '../parts/grouping-fields.ts'

const outputSchema = aggregateSchema.omit({ column: true }).extend({
  op: z.enum([...WINDOW_OPS, ...aggregateSchema.shape.op.options]),
  name: newName,
})

/** Adds a column for each output, from other rows of the same group. */
const schema = stepSchema('window', {
  outputs: z.array(outputSchema).min(1),
  /** Not needed for a rank or a count of rows. */
  column: z.string().optional(),
  /** In rows: how far away the other row is, by default 1, or how many a moving figure covers. */
  size: z.int().nonnegative().optional(),
  ...groupingFields,
})

export const window = defineKind(schema, {
  plan(step, input) {
    requireDistinct(step.outputs.map(({ name }) => name))
    const grouping = checkedGrouping(step, input)
    const windows = step.outputs.map((output) => {
      const { op, name } = output
      const size = leastSizeOf(op) === undefined ? undefined : step.size
      requireSize({ op, size })
      const measure = isRank(op) ? { op } : checkedAggregate({ ...output, column: step.column })
      return { name, ...measure, ...grouping, size }
    })
    return [{ verb: 'window', windows }]
  },
  leaves: ({ outputs }, name) => outputs.every((output) => output.name !== name),
})
