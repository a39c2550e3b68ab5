import type { Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import { mapNumbers } from './map-numbers.ts'
import { momentsOf } from './statistics/moments.ts'
import { totalsOf } from './statistics/totals.ts'

/** Rescales to 0..1 (`range`) or to mean 0 and sample deviation 1 (`standard`). No spread gives 0. */
export function normalizeVector(
  vector: Vector,
  method: 'range' | 'standard',
  execution: Execution,
): Vector {
  const scale = (origin: number, span: number, factor: number): Vector =>
    mapNumbers(vector, { op: 'scale', factor, origin, span: span || 1 }, 'number', execution)
  if (method === 'range') {
    const { min, max } = totalsOf(vector, execution)
    const factor = factorFor(min, max)
    return scale(min * factor, max * factor - min * factor, factor)
  }
  const { mean, deviation, min, max } = momentsOf(vector, execution)
  const factor = factorFor(min, max)
  if (deviation !== Infinity) return scale(mean * factor, deviation * factor, factor)
  return normalizeVector(scale(0, 1, 0.5), method, execution)
}

/** The distance between two numbers may overflow, but not that between their halves. */
function factorFor(min: number, max: number): number {
  return Number.isFinite(max - min) ? 1 : 0.5
}
