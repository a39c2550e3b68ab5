import { labelsOf, type Vector } from '../../columns/vector.ts'
import { computeVector, quoteValue } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { castVector } from '../values/cast-vector.ts'

const OPERATORS = { add: '+', sub: '-', mul: '*', div: '/' }

export type ArithmeticName = keyof typeof OPERATORS

/** A formula over vectors of any type but text, which it reads as the numbers `a` and `b`. */
export function calculate(
  formula: string,
  operands: readonly Vector[],
  execution: Execution,
): Vector {
  const vectors = operands.map(({ length, storage, rows }): Vector => ({
    type: 'number',
    length,
    storage,
    rows,
  }))
  const names = ['a', 'b'].slice(0, vectors.length)
  return computeVector({ names, vectors, rowCount: vectors[0].length }, formula, execution)
}

/** A date plus or minus milliseconds is a date. Every other result is a number. */
export function combine(
  vector: Vector,
  op: ArithmeticName,
  operand: number | Vector,
  execution: Execution,
): Vector {
  if (typeof operand !== 'number' && operand.length !== vector.length) {
    const lengths = `${vector.length} and ${operand.length}`
    throw new OctopusError('argument', `Arithmetic needs columns of one length, not ${lengths}.`)
  }
  const result =
    typeof operand === 'number'
      ? calculate(`a ${OPERATORS[op]} (${quoteValue(operand, 'number')})`, [vector], execution)
      : calculate(`a ${OPERATORS[op]} b`, [vector, operand], execution)
  const byDate = typeof operand !== 'number' && operand.type === 'date'
  const isDate = vector.type === 'date'
  const shifts = op === 'add' ? isDate !== byDate : op === 'sub' && isDate && !byDate
  return shifts
    ? { ...castVector(result, 'date', {}, execution), ...labelsOf(byDate ? operand : vector) }
    : result
}
