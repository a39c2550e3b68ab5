import { POWERS_OF_TEN } from '../../columns/floats.ts'
import type { Vector } from '../../columns/vector.ts'
import { LONG, placesIn } from '../../kernels/exact/short-decimal.ts'
import { numberEdges, type Edges } from '../../kernels/statistics/neat-edges.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Bin } from './chart-data.ts'

const FEWEST_BINS = 3

/** At most `most` bins of a round width that hold every value of a drawable column with rows. */
export function edgesOf(vector: Vector, most: number, execution: Execution): Edges {
  const { min, max } = totalsOf(vector, execution)
  const places = placesIn(vector)
  // Bins narrower than the last digit of the values would leave every other one empty.
  const possible = places === LONG ? most : Math.round((max - min) * POWERS_OF_TEN[places]) + 1
  const span = { low: min, high: max, whole: places === 0 }
  return numberEdges(span, Math.max(FEWEST_BINS, Math.min(most, possible)))
}

export function binAt(edges: readonly number[], index: number): Bin {
  return { from: edges[index], to: edges[index + 1] }
}
