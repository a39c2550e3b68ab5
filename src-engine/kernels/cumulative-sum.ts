import type { Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import { vectorFromNumbers } from './build-vector.ts'
import { copyNumbers } from './copy.ts'
import { addValue, emptySum, totalOf } from './exact/sum.ts'

/** The sum of the values so far. A missing value repeats it, or stays missing before the first. */
export function cumulativeSum(vector: Vector, execution: Execution): Vector {
  const values = copyNumbers(vector, execution)
  const { storage, length } = vector
  const staysWhole =
    storage.form === 'packed' &&
    (Math.abs(storage.base) + storage.size) * storage.multiplier * length < 2 ** 53
  if (staysWhole) runUnits(values, storage.divisor)
  else runValues(values)
  return vectorFromNumbers('number', values, execution)
}

function runUnits(values: Float64Array, divisor: number): void {
  let units = 0
  let total = NaN
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) total = (units += Math.round(values[i] * divisor)) / divisor
    values[i] = total
  }
}

function runValues(values: Float64Array): void {
  const sum = emptySum()
  for (let i = 0; i < values.length; i++) {
    addValue(sum, values[i])
    if (sum.count > 0) values[i] = totalOf(sum)
  }
}
