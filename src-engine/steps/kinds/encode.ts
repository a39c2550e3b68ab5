import { z } from 'zod'
import { columnNamed } from '../../columns/schema.ts'
import { defineKind, newName, stepSchema } from '../define-kind.ts'
import { copied } from '../parts/new-column.ts'
import { askSpread } from '../parts/spread.ts'

const schema = stepSchema('encode', {
  column: z.string(),
  /**
   * `label` numbers the values from 0, in order of first appearance. `oneHot` adds a column of 0
   * and 1 for each value, called `name`, an underscore and the value.
   */
  method: z.enum(['label', 'oneHot']),
  name: newName,
})

export const encode = defineKind(schema, {
  *plan({ column, method, name }, input) {
    if (method === 'label') {
      return [...copied({ column, name }, input), { verb: 'label', columns: [name] }]
    }
    columnNamed(input, column)
    const spread = (yield* askSpread(column)).filter(({ value }) => value !== null)
    return [{ verb: 'oneHot', column, prefix: `${name}_`, spread }]
  },
  leaves: (step, name) => !name.startsWith(step.name),
})
