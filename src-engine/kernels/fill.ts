import { isText, labelsOf, type Value, type Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { vectorFromValues } from './build-vector.ts'
import { concatVectors } from './concat.ts'
import { mapNumbers } from './map-numbers.ts'
import { countMissing, markMissing } from './missing.ts'
import { takeVector } from './take.ts'

/** Replaces missing values with `value`, which is of the vector's own type. */
export function fillMissing(
  vector: Vector,
  value: NonNullable<Value>,
  execution: Execution,
): Vector {
  if (countMissing(vector, execution) === 0) return vector
  if (!isText(vector)) {
    const filled = mapNumbers(vector, { op: 'fill', value: Number(value) }, vector.type, execution)
    return { ...filled, ...labelsOf(vector) }
  }
  const { length } = vector
  const missing = markMissing([vector], 'any', execution)
  const positions = allocate(Int32Array, length)
  for (let i = 0; i < length; i++) positions[i] = missing[i] ? length : i
  const extended = concatVectors([vector, vectorFromValues('text', [value], execution)], execution)
  return takeVector(extended, positions, execution)
}

/** Replaces each missing value with the nearest present one above it (`down`) or below it (`up`). */
export function fillAlong(vector: Vector, direction: 'down' | 'up', execution: Execution): Vector {
  const { length } = vector
  const missing = markMissing([vector], 'any', execution)
  const positions = allocate(Int32Array, length)
  const step = direction === 'down' ? 1 : -1
  let source = direction === 'down' ? 0 : length - 1
  for (let i = source; i >= 0 && i < length; i += step) {
    if (!missing[i]) source = i
    positions[i] = source
  }
  return takeVector(vector, positions, execution)
}
