import { z } from 'zod'
import { distinctNames } from '../../columns/table.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defineKind, stepSchema } from '../define-kind.ts'
import { aggregateSchema, checkedAggregate } from '../parts/aggregate.ts'
import { groupKeySchema, keyName } from '../parts/group-key.ts'
import { planKeys } from '../parts/grouping.ts'
import { askSpread } from '../parts/spread.ts'

/** The new columns come in rising order of their values. */
const schema = stepSchema('pivot', {
  keys: z.array(groupKeySchema),
  /** Each of its values becomes a column. */
  across: groupKeySchema,
  aggregate: aggregateSchema.omit({ name: true }),
  /** Of rows and columns. Without it rows come as they first appear, and text goes by code point. */
  order: z.literal('natural').optional(),
})

export const pivot = defineKind(schema, {
  *plan(step, input) {
    const { keys, across, order } = step
    const { op, column: value } = checkedAggregate(step.aggregate)
    const names = distinctNames([...keys, across].map(keyName))
    const { before, columns, after } = planKeys(step, names, input)
    const column = columns.at(-1)!
    const spread = yield* askSpread(column, before, order)
    if (spread.length + keys.length === 0) {
      throw new OctopusError('argument', 'There are no rows, so the pivot would have no columns.')
    }
    const spec = { rows: columns.slice(0, -1), column, op, value, order }
    return [...before, { verb: 'pivot', spec, spread }, ...after]
  },
  summarises: true,
})
