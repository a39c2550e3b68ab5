import type { Vector } from '../columns/vector.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { LONG, placesOf } from './exact/short-decimal.ts'
import { interpolate } from './exact/sum.ts'
import { mapNumbers } from './map-numbers.ts'
import { cutsOf } from './statistics/quantiles.ts'
import { totalsOf } from './statistics/totals.ts'

const MAX_BINS = 100_000

/** The `count - 1` inner edges of bins of equal `width` or of equal `frequency`. */
export function binEdges(
  vector: Vector,
  count: number,
  method: 'width' | 'frequency',
  execution: Execution,
): number[] {
  if (!Number.isInteger(count) || count < 1 || count > MAX_BINS) {
    throw new OctopusError('argument', `The number of bins must be 1 to ${MAX_BINS}, not ${count}.`)
  }
  if (method === 'frequency') return cutsOf(vector, count, execution)
  const { min, max } = totalsOf(vector, execution)
  const areShort = placesOf(min) !== LONG && placesOf(max) !== LONG
  return Array.from({ length: count - 1 }, (_, index) => {
    // Between other numbers there is no decimal to hit, and this is the edge that SQL finds.
    const plain = min + ((max - min) * (index + 1)) / count
    if (!areShort && (Number.isFinite(plain) || ![min, max].every(Number.isFinite))) return plain
    return interpolate(min, max, [BigInt(index + 1), BigInt(count)])
  })
}

/** The number of each value's bin, from 0. A value on an edge goes to the bin above. */
export function binVector(vector: Vector, edges: readonly number[], execution: Execution): Vector {
  return mapNumbers(vector, { op: 'bin', edges }, 'number', execution)
}
