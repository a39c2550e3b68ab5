import { vectorNamed, type Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import { binColumn } from './binning.ts'
import type { Computed } from './chart-data.ts'
import { drawableRows, tableOfParts } from './chart-rows.ts'
import { measureGroups, recordsOf } from './groups.ts'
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
  if (table.rowCount === 0) return { bins: [], exact: false, leftOut }
  const suitable = Math.min(MOST_BINS, Math.max(FEWEST_BINS, Math.sqrt(table.rowCount)))
  const { numbers, binAt, exact } = binColumn(table, 'x', spec.bins ?? suitable, execution)
  const groups = measureGroups(tableOfParts({ bin: numbers }), ['bin'], 'size', execution)
  const counts = new Map(
    recordsOf<{ bin: number; rows: number }>(groups).map(({ bin, rows }) => [bin, rows]),
  )
  const first = Math.min(...counts.keys())
  const bins = Array.from({ length: Math.max(...counts.keys()) - first + 1 }, (_, index) => ({
    ...binAt(first + index),
    rows: counts.get(first + index) ?? 0,
  }))
  return { bins, exact, leftOut }
}
