import { z } from 'zod'
import { defineKind, stepSchema } from '../define-kind.ts'

const schema = stepSchema('sort', {
  keys: z.array(z.strictObject({ column: z.string(), descending: z.boolean() })).min(1),
  /** Without it text goes by code point. */
  order: z.enum(['natural', 'codePoint']).optional(),
})

export const sort = defineKind(schema, {
  plan: ({ keys, order }) => [{ verb: 'sort', keys, order }],
  leaves: () => true,
})
