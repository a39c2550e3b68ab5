import { z } from 'zod'
import { namedOrAll } from '../../columns/schema.ts'
import { columnList, defineKind, stepSchema } from '../define-kind.ts'

/** Keeps every row that agrees with another. */
const schema = stepSchema('showDuplicates', {
  /** None means all. */
  columns: columnList,
  /** Sorts the rows by those columns. Without it they keep their order. */
  together: z.boolean().optional(),
})

export const showDuplicates = defineKind(schema, {
  plan(step, input) {
    const columns = namedOrAll(input, step.columns)
    const keep = { verb: 'duplicates', columns } as const
    const keys = columns.map((column) => ({ column, descending: false }))
    return step.together ? [keep, { verb: 'sort', keys, order: 'natural' }] : [keep]
  },
})
