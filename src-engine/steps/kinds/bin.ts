import { z } from 'zod'
import { defineKind, newName, stepSchema } from '../define-kind.ts'
import { binFormula } from '../parts/group-key.ts'
import { computed, copied } from '../parts/new-column.ts'

const schema = stepSchema('bin', {
  column: z.string(),
  name: newName,
  bins: z.discriminatedUnion('method', [
    /** Gives the value rounded down to a multiple of the width. */
    z.strictObject({ method: z.literal('fixedWidth'), width: z.number().positive() }),
    /** Gives the number of the value's bin, from 0. */
    z.strictObject({
      method: z.enum(['equalWidth', 'equalFrequency']),
      count: z.int().min(1).max(1000),
    }),
  ]),
})

export const bin = defineKind(schema, {
  plan({ column, name, bins }, input) {
    if (bins.method === 'fixedWidth') return computed(name, binFormula(column, bins.width, input))
    const method = bins.method === 'equalWidth' ? 'width' : 'frequency'
    return [
      ...copied({ column, name }, input, ['number']),
      { verb: 'bin', columns: [name], method, count: bins.count },
    ]
  },
  leaves: (step, name) => step.name !== name,
})
