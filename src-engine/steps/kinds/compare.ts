import { z } from 'zod'
import { columnList, defineKind, otherFields, stepSchema } from '../define-kind.ts'
import { byAge } from '../operations/compare.ts'
import { planComparison } from '../parts/comparison-plan.ts'

/** Gives the rows in which this table and the other differ. */
const schema = stepSchema('compare', {
  ...otherFields,
  otherIs: z.enum(['older', 'newer']),
  /** Columns of both tables, which together name one row. */
  keys: columnList,
  tolerance: z.number().min(0).optional(),
})

export const compare = defineKind(schema, {
  plan({ otherIs, keys, tolerance }, input, other) {
    const { warnings } = planComparison(...byAge({ otherIs }, input, other), keys)
    return [{ verb: 'compare', otherIs, keys, tolerance, warnings }]
  },
})
