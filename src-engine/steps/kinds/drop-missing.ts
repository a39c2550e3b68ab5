import { z } from 'zod'
import { namedOrAll } from '../../columns/schema.ts'
import { columnList, defineKind, stepSchema } from '../define-kind.ts'

const schema = stepSchema('dropMissing', {
  /** None means all. */
  columns: columnList,
  /** How many of the columns must be missing for a row to go. */
  match: z.enum(['any', 'all']),
})

export const dropMissing = defineKind(schema, {
  plan: ({ columns, match }, input) => [
    { verb: 'dropMissing', columns: namedOrAll(input, columns), match },
  ],
})
