import { vectorNamed, type Table } from '../../columns/table.ts'
import { groupTable } from '../../kernels/group/group-table.ts'
import { sortTable } from '../../kernels/sort/sort.ts'
import type { Execution } from '../../runtime/execution.ts'
import { binColumn } from './binning.ts'
import type { Computed, Figures } from './chart-data.ts'
import { drawableRows, tableOfParts } from './chart-rows.ts'
import { recordsOf } from './groups.ts'
import type { SpecOf } from './spec.ts'

/** More dots than this hide one another. */
const MOST_ROWS_AS_POINTS = 2000
const CELLS_ACROSS = 100
const CELLS_UP = 70

export function scatterChart(
  all: Table,
  spec: SpecOf<'scatter'>,
  execution: Execution,
): Computed<'scatter'> {
  const parts = tableOfParts({
    x: vectorNamed(all, spec.column, ['number']),
    y: vectorNamed(all, spec.y, ['number']),
  })
  const { table, leftOut } = drawableRows(parts, spec.outliers ? [] : parts.names, execution)
  if (table.rowCount <= MOST_ROWS_AS_POINTS) {
    return { points: countPairs(table, execution), cells: [], leftOut }
  }
  const across = binColumn(table, 'x', CELLS_ACROSS, execution)
  const up = binColumn(table, 'y', CELLS_UP, execution)
  const cells = countPairs(tableOfParts({ x: across.numbers, y: up.numbers }), execution).map(
    ({ x, y, rows }) => ({ x: across.binAt(x), y: up.binAt(y), rows }),
  )
  return { points: [], cells, leftOut }
}

function countPairs(table: Table, execution: Execution): Figures['scatter']['points'] {
  const pairs = groupTable(table, ['x', 'y'], [{ op: 'size', name: 'rows' }], execution)
  return recordsOf(sortTable(pairs, [{ column: 'x' }, { column: 'y' }], execution))
}
