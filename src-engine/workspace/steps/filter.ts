import { z } from 'zod'
import { conditionSchema } from './condition.ts'
import { stepSchema } from './step-kind.ts'

export const filterSchema = stepSchema('filter', {
  match: z.enum(['all', 'any']),
  conditions: z.array(conditionSchema).min(1),
})
