import { z } from 'zod'
import { defineKind, newName, stepSchema } from '../define-kind.ts'
import { computed } from '../parts/new-column.ts'

const schema = stepSchema('addColumn', { name: newName, formula: z.string() })

export const addColumn = defineKind(schema, {
  plan: ({ name, formula }) => computed(name, formula),
  leaves: (step, name) => step.name !== name,
})
