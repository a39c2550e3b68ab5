import { z } from 'zod'
import { defineKind, stepSchema } from '../define-kind.ts'
import { conditionFormula } from '../parts/condition-formula.ts'
import { conditionSchema } from '../parts/condition.ts'

const schema = stepSchema('filter', {
  match: z.enum(['all', 'any']),
  conditions: z.array(conditionSchema).min(1),
})

export const filter = defineKind(schema, {
  plan({ match, conditions }, input) {
    const parts = conditions.map((condition) => conditionFormula(condition, input))
    const joined = parts.map((part) => `(${part})`).join(match === 'all' ? ' and ' : ' or ')
    return [{ verb: 'filter', formula: parts.length === 1 ? parts[0] : joined }]
  },
})
