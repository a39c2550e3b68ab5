import type { Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import { vectorFromNumbers } from './build-vector.ts'
import { copyNumbers } from './copy.ts'
import { roundingError } from './statistics/totals.ts'

/** The compensated running total. A missing value repeats it, or stays missing before the first. */
export function cumulativeSum(vector: Vector, execution: Execution): Vector {
  const values = copyNumbers(vector, execution)
  let sum = 0
  let lost = 0
  let total = NaN
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (!Number.isNaN(value)) {
      lost += roundingError(sum, value)
      sum += value
      total = Number.isFinite(sum) ? sum + lost : sum
    }
    values[i] = total
  }
  return vectorFromNumbers('number', values, execution)
}
