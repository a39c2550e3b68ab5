import type { Vector } from '../../columns/vector.ts'
import { numberEdges, type Edges } from '../../kernels/statistics/neat-edges.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Bin } from './chart-data.ts'

const FEWEST_BINS = 3

/** At most `most` bins of a round width that hold every value of a drawable column with rows. */
export function edgesOf(vector: Vector, most: number, execution: Execution): Edges {
  const { min, max } = totalsOf(vector, execution)
  const divisor = vector.storage.form === 'packed' ? vector.storage.divisor : undefined
  // Bins narrower than the last digit of the values would leave every other one empty.
  const possible = divisor === undefined ? most : Math.round((max - min) * divisor) + 1
  const span = { low: min, high: max, whole: divisor === 1 }
  return numberEdges(span, Math.max(FEWEST_BINS, Math.min(most, possible)))
}

export function binAt(edges: readonly number[], index: number): Bin {
  return { from: edges[index], to: edges[index + 1] }
}
