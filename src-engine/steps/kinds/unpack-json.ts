import { z } from 'zod'
import { defineKind, stepSchema } from '../define-kind.ts'
import { askJson } from '../parts/json-survey.ts'

/** A column for each key of the objects, and for each place of the arrays. */
const schema = stepSchema('unpackJson', { column: z.string() })

export const unpackJson = defineKind(schema, {
  *plan({ column }, input) {
    return [{ verb: 'unpackJson', column, ...(yield* askJson(column, 'members', input)) }]
  },
  leaves: ({ column }, name) => !name.startsWith(column),
})
