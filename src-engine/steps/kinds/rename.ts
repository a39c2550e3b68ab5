import { z } from 'zod'
import { defineKind, newName, stepSchema } from '../define-kind.ts'

/** All at once, so two columns can swap names. */
const schema = stepSchema('rename', {
  columns: z.array(z.strictObject({ from: z.string(), to: newName })).min(1),
})

export const rename = defineKind(schema, {
  plan: ({ columns }) => [{ verb: 'rename', columns }],
})
