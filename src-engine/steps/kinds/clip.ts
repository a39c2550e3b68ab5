import { z } from 'zod'
import { checkedNames } from '../../columns/schema.ts'
import { columnList, defineKind, isUnlisted, stepSchema } from '../define-kind.ts'

const schema = stepSchema('clip', {
  columns: columnList.min(1),
  min: z.number().optional(),
  max: z.number().optional(),
})

export const clip = defineKind(schema, {
  plan: ({ columns, min, max }, input) => [
    { verb: 'clip', columns: checkedNames(input, columns, ['number']), min, max },
  ],
  leaves: isUnlisted,
})
