import type { Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import { vectorFromNumbers } from './build-vector.ts'
import { arrange } from './window/arrange.ts'
import { runningSums } from './window/sums.ts'

/** The sum of the values so far. A missing value repeats it, or stays missing before the first. */
export function cumulativeSum(vector: Vector, execution: Execution): Vector {
  const asTheyAre = arrange({ length: vector.length, by: [], order: [] }, execution)
  return vectorFromNumbers('number', runningSums(vector, asTheyAre, execution), execution)
}
