import { z } from 'zod'
import { columnNamed, namesOf } from '../../columns/schema.ts'
import { requireDistinct } from '../../columns/table.ts'
import { quoteName, quoteText } from '../../formula/index.ts'
import { defineKind, newName, stepSchema } from '../define-kind.ts'

/** The column stays, and the pieces follow it. */
const schema = stepSchema('split', {
  column: z.string(),
  separator: z.string().min(1),
  /** One for each piece, from the first. */
  names: z.array(newName).min(1).max(100),
})

export const split = defineKind(schema, {
  plan({ column, separator, names }, input) {
    columnNamed(input, column, ['text'])
    requireDistinct([...namesOf(input), ...names])
    const columns = names.map((name, index) => ({
      name,
      formula: `split(${quoteName(column)}, ${quoteText(separator)}, ${index + 1})`,
    }))
    if (column === input.at(-1)!.name) return [{ verb: 'compute', columns }]
    const order = input.flatMap(({ name }) => (name === column ? [name, ...names] : [name]))
    return [
      { verb: 'compute', columns },
      { verb: 'select', columns: order },
    ]
  },
  leaves: ({ names }, name) => !names.includes(name),
})
