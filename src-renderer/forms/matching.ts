import type { Condition, Value } from '../host/protocol.ts'
import { bracketed } from './formula/tokens.ts'

/** The condition that a column has, or does not have, the value of a cell. */
export function matching(column: string, operator: 'in' | 'notIn', value: Value): Condition {
  if (value !== Infinity && value !== -Infinity) return { operator, column, values: [value] }
  // A step is stored as JSON, which has no infinity.
  const test = `coalesce(${bracketed(column)} = ${value < 0 ? '-' : ''}1e999, false)`
  return { operator: 'formula', formula: operator === 'in' ? test : `not ${test}` }
}
