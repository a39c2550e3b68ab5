import { z } from 'zod'
import { defineKind, newName, stepSchema } from '../define-kind.ts'
import { copied } from '../parts/new-column.ts'

const schema = stepSchema('cumulativeSum', { column: z.string(), name: newName })

export const cumulativeSum = defineKind(schema, {
  plan: (step, input) => [
    ...copied(step, input, ['number']),
    { verb: 'cumulativeSum', columns: [step.name] },
  ],
  leaves: (step, name) => step.name !== name,
})
