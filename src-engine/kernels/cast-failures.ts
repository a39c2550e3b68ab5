import { readValues } from '../columns/read-value.ts'
import type { Value, Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import { markMissing } from './missing.ts'
import { positionsOf } from './select-rows.ts'
import { takeVector } from './take.ts'

/** Values that are present before a change of type and missing after it. */
export interface CastFailures {
  readonly count: number
  /** The first few different ones. */
  readonly examples: readonly Value[]
}

const EXAMPLES = 5
/** Examples are sought among this many failures. */
const EXAMPLE_SEARCH = 1000

export function castFailures(before: Vector, after: Vector, execution: Execution): CastFailures {
  const gaps = positionsOf(markMissing([after], 'any', execution), execution)
  const sources = takeVector(before, gaps, execution)
  const failed = positionsOf(markMissing([sources], 'any', execution), execution, 0)
  const first = readValues(takeVector(sources, failed.subarray(0, EXAMPLE_SEARCH), execution))
  return { count: failed.length, examples: [...new Set(first)].slice(0, EXAMPLES) }
}
