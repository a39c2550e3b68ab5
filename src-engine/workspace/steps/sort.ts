import { z } from 'zod'
import { stepSchema } from './step-kind.ts'

export const sortSchema = stepSchema('sort', {
  keys: z.array(z.strictObject({ column: z.string(), descending: z.boolean() })).min(1),
})
