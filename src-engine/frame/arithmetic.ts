import { labelsOf, type Vector } from '../columns/vector.ts'
import { mapNumbers } from '../kernels/map-numbers.ts'
import type { ArithmeticName } from '../kernels/number-operations.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { castVector } from './cast-vector.ts'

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
  const result = mapNumbers(vector, { op, operand }, 'number', execution)
  const byDate = typeof operand !== 'number' && operand.type === 'date'
  const isDate = vector.type === 'date'
  const shifts = op === 'add' ? isDate !== byDate : op === 'sub' && isDate && !byDate
  return shifts
    ? { ...castVector(result, 'date', {}, execution), ...labelsOf(byDate ? operand : vector) }
    : result
}
