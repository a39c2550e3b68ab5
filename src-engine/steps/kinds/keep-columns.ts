import { checkedNames } from '../../columns/schema.ts'
import { columnList, defineKind, stepSchema } from '../define-kind.ts'

/** Keeps only these, in this order. */
const schema = stepSchema('keepColumns', { columns: columnList.min(1) })

export const keepColumns = defineKind(schema, {
  plan: ({ columns }, input) => [{ verb: 'select', columns: checkedNames(input, columns) }],
  leaves: () => true,
})
