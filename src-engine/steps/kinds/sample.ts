import { z } from 'zod'
import { defineKind, stepSchema } from '../define-kind.ts'

/** The rows keep their order. */
const schema = stepSchema('sample', {
  method: z.enum(['random', 'first', 'last']),
  count: z.int().nonnegative(),
  /** For `random`: the same seed draws the same rows. By default 0. */
  seed: z.int().optional(),
})

export const sample = defineKind(schema, {
  plan: ({ method, count, seed = 0 }) => [
    method === 'random' ? { verb: 'sample', count, seed } : { verb: 'slice', end: method, count },
  ],
})
