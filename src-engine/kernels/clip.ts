import { labelsOf, type Vector } from '../columns/vector.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { mapNumbers } from './map-numbers.ts'

/** Moves values outside `low` to `high` to the nearer of the two. Either may be infinite. */
export function clipVector(
  vector: Vector,
  low: number,
  high: number,
  execution: Execution,
): Vector {
  if (!(low <= high)) {
    throw new OctopusError(
      'argument',
      `The lower limit ${low} must not be above the upper, ${high}.`,
    )
  }
  const clipped = mapNumbers(vector, { op: 'clip', low, high }, vector.type, execution)
  return { ...clipped, ...labelsOf(vector) }
}
