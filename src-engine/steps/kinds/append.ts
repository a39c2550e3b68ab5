import { defineKind, otherFields, stepSchema } from '../define-kind.ts'

/** Puts the other table's rows below. Columns are matched by name. */
const schema = stepSchema('append', otherFields)

export const append = defineKind(schema, {
  plan: () => [{ verb: 'append' }],
})
