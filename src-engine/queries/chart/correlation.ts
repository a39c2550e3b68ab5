import { vectorNamed, type Table } from '../../columns/table.ts'
import { dropMissing } from '../../kernels/missing.ts'
import { pairwiseMatrix } from '../../kernels/statistics/pairwise.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Computed } from './chart-data.ts'
import { tableOfParts, withoutOutliers } from './chart-rows.ts'
import type { SpecOf } from './spec.ts'

export function correlationChart(
  all: Table,
  { columns, outliers }: SpecOf<'correlation'>,
  execution: Execution,
): Computed<'correlation'> {
  if (columns.length < 2) throw new OctopusError('argument', 'Choose at least two number columns.')
  const named = columns.map((name, index) => [`x${index}`, vectorNamed(all, name, ['number'])])
  const parts = tableOfParts(Object.fromEntries(named))
  const table = outliers ? parts : withoutOutliers(parts, parts.names, execution)
  const matrix = pairwiseMatrix(table.vectors, 'corr', execution)
  // Values so small that their squares are 0 would seem to correlate perfectly with anything.
  const varies = (column: number): boolean => !Number.isNaN(matrix[column][column])
  return {
    matrix: matrix.map((row, y) =>
      row.map((value, x) => (varies(x) && varies(y) && !Number.isNaN(value) ? value : null)),
    ),
    incomplete: table.rowCount - dropMissing(table, table.names, 'any', execution).rowCount,
    leftOut: { missing: 0, infinite: 0, outliers: all.rowCount - table.rowCount },
  }
}
