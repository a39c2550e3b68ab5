import { vectorNamed, type Table } from '../../columns/table.ts'
import { groupTable } from '../../kernels/group/group-table.ts'
import { sortTable } from '../../kernels/sort/sort.ts'
import type { Execution } from '../../runtime/execution.ts'
import { binAt, edgesOf } from './binning.ts'
import type { Computed, Figures } from './chart-data.ts'
import { drawableRows, tableOfParts } from './chart-rows.ts'
import { countCells } from './count-cells.ts'
import { recordsOf } from './groups.ts'
import type { SpecOf } from './spec.ts'

/** More dots than this hide one another. */
const MOST_ROWS_AS_POINTS = 2000
/** Across, and up. */
export const MOST_CELLS = [110, 80]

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
  const [across, up] = table.vectors.map((vector, axis) => ({
    vector,
    edges: edgesOf(vector, MOST_CELLS[axis], execution).edges,
  }))
  const height = up.edges.length - 1
  const cells = Array.from(countCells([across, up], execution), (rows, cell) => ({
    x: binAt(across.edges, Math.floor(cell / height)),
    y: binAt(up.edges, cell % height),
    rows,
  })).filter(({ rows }) => rows > 0)
  return { points: [], cells, leftOut }
}

function countPairs(table: Table, execution: Execution): Figures['scatter']['points'] {
  const pairs = groupTable(table, ['x', 'y'], [{ op: 'size', name: 'rows' }], execution)
  return recordsOf(sortTable(pairs, [{ column: 'x' }, { column: 'y' }], execution))
}
