import { z } from 'zod'
import { columnNamed } from '../../columns/schema.ts'
import { MAX_SPREAD } from '../../kernels/encode.ts'
import { transposedNames } from '../../kernels/reshape/transpose.ts'
import { defineKind, newName, stepSchema } from '../define-kind.ts'
import { askOneType } from '../parts/one-type.ts'
import { ask } from '../question.ts'

const schema = stepSchema('transpose', {
  /** Its values name the new columns. Without it they are `row_1`, `row_2` and so on. */
  header: z.string().optional(),
  /** Of the first column, which holds the old names. */
  name: newName,
})

export const transpose = defineKind(schema, {
  *plan({ header, name }, input) {
    if (header !== undefined) columnNamed(input, header)
    const names = yield* ask({
      operations: [{ verb: 'slice', end: 'first', count: MAX_SPREAD + 1 }],
      read: (table) => transposedNames(table, { header, name }),
    })
    const { before, warnings } = yield* askOneType(input.filter((each) => each.name !== header))
    return [...before, { verb: 'transpose', header, name, names, warnings }]
  },
  summarises: true,
})
