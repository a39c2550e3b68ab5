import type { Vector } from '../../columns/vector.ts'
import { binEdges, binVector } from '../../kernels/bins.ts'
import { requireChoice } from '../arguments/checks.ts'
import { chosenNames, convertColumns, NUMERIC, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** Replaces values with the number of their bin, from 0. `null` means every number column. */
export function kBins(
  this: DataFrame,
  columns: ColumnRefs | null = null,
  count = 3,
  method: 'frequency' | 'width' = 'frequency',
): DataFrame {
  const { table, execution } = stateOf(this)
  requireChoice('The method', method, ['frequency', 'width'])
  const names = chosenNames(table, columns, NUMERIC, ['number'])
  const bin = (vector: Vector): Vector =>
    binVector(vector, binEdges(vector, count, method, execution), execution)
  return derive(this, convertColumns(table, names, bin))
}
