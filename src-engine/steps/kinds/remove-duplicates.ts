import { namedOrAll } from '../../columns/schema.ts'
import { columnList, defineKind, stepSchema } from '../define-kind.ts'

/** Keeps the first of the rows that agree. */
const schema = stepSchema('removeDuplicates', {
  /** None means all. */
  columns: columnList,
})

export const removeDuplicates = defineKind(schema, {
  plan: ({ columns }, input) => [{ verb: 'distinct', columns: namedOrAll(input, columns) }],
})
