import { z } from 'zod'
import { checkedNames } from '../../columns/schema.ts'
import { columnList, defineKind, stepSchema } from '../define-kind.ts'

const schema = stepSchema('dropOutliers', {
  columns: columnList.min(1),
  /** How many interquartile ranges a value may lie outside the quartiles. 1.5 is usual. */
  fence: z.number().nonnegative(),
})

export const dropOutliers = defineKind(schema, {
  plan: ({ columns, fence }, input) => [
    { verb: 'dropOutliers', columns: checkedNames(input, columns, ['number']), fence },
  ],
})
