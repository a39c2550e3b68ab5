import { z } from 'zod'
import { distinctNames } from '../../columns/table.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defineKind, stepSchema } from '../define-kind.ts'
import { aggregateName, aggregateSchema, checkedAggregate } from '../parts/aggregate.ts'
import { groupKeySchema, keyName } from '../parts/group-key.ts'
import { planKeys } from '../parts/grouping.ts'

/** The result has the keys and then the aggregates, in their order here. */
const schema = stepSchema('group', {
  keys: z.array(groupKeySchema),
  aggregates: z.array(aggregateSchema),
  /** Sorts the groups by their keys. Without it they come in order of first appearance. */
  order: z.literal('natural').optional(),
})

export const group = defineKind(schema, {
  plan(step, input) {
    if (step.keys.length + step.aggregates.length === 0) {
      throw new OctopusError('argument', 'Choose a column to group by, or something to compute.')
    }
    const names = distinctNames([...step.keys.map(keyName), ...step.aggregates.map(aggregateName)])
    const aggregates = step.aggregates.map((aggregate, index) => ({
      ...checkedAggregate(aggregate),
      name: names[step.keys.length + index],
    }))
    const { before, columns, after } = planKeys(step, names, input)
    return [...before, { verb: 'group', keys: columns, aggregates }, ...after]
  },
  summarises: true,
})
