import { vectorNamed, type Table } from '../../columns/table.ts'
import { countBars } from '../../kernels/statistics/histogram.ts'
import type { Execution } from '../../runtime/execution.ts'
import { binAt, edgesOf } from './binning.ts'
import type { Computed } from './chart-data.ts'
import { drawableRows, tableOfParts } from './chart-rows.ts'
import type { SpecOf } from './spec.ts'

const FEWEST_BINS = 10
const MOST_BINS = 80

export function histogramChart(
  all: Table,
  spec: SpecOf<'histogram'>,
  execution: Execution,
): Computed<'histogram'> {
  const parts = tableOfParts({ x: vectorNamed(all, spec.column, ['number']) })
  const { table, leftOut } = drawableRows(parts, spec.outliers ? [] : ['x'], execution)
  if (table.rowCount === 0) return { bins: [], discrete: false, leftOut }
  const [vector] = table.vectors
  const { edges, discrete } = edgesOf(vector, spec.bins ?? binsFor(table.rowCount), execution)
  const { counts } = countBars(vector, edges, execution)
  const bins = counts.map((rows, index) => ({ ...binAt(edges, index), rows }))
  return { bins, discrete, leftOut }
}

export function binsFor(rows: number): number {
  return Math.round(Math.min(MOST_BINS, Math.max(FEWEST_BINS, Math.sqrt(rows))))
}
