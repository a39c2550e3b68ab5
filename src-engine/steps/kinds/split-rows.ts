import { z } from 'zod'
import { columnNamed } from '../../columns/schema.ts'
import { defineKind, stepSchema } from '../define-kind.ts'
import { askJson } from '../parts/json-survey.ts'

const schema = stepSchema('splitRows', {
  column: z.string(),
  /** Without it, the cells are JSON arrays. */
  separator: z.string().min(1).optional(),
  /** With a separator: empty pieces get no row. */
  skipEmpty: z.boolean().optional(),
})

export const splitRows = defineKind(schema, {
  *plan({ column, separator, skipEmpty }, input) {
    if (separator === undefined) {
      return [{ verb: 'splitArrays', column, ...(yield* askJson(column, 'elements', input)) }]
    }
    columnNamed(input, column, ['text'])
    return [{ verb: 'splitRows', column, separator, skipEmpty }]
  },
})
