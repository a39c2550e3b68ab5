import { z } from 'zod'
import { checkedNames } from '../../columns/schema.ts'
import { columnList, defineKind, isUnlisted, stepSchema } from '../define-kind.ts'

const schema = stepSchema('normalize', {
  columns: columnList.min(1),
  /** To 0..1, or to mean 0 and deviation 1. */
  method: z.enum(['range', 'standard']),
})

export const normalize = defineKind(schema, {
  plan: ({ columns, method }, input) => [
    { verb: 'normalize', columns: checkedNames(input, columns, ['number']), method },
  ],
  leaves: isUnlisted,
})
