import { normalizeVector } from '../../kernels/normalize.ts'
import { requireChoice, splitOptions } from '../arguments/checks.ts'
import {
  chosenNames,
  gathered,
  convertColumns,
  NUMERIC,
  type ColumnRefs,
} from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

export interface NormalizeOptions {
  /** `range`, the default, gives 0 to 1. `standard` gives mean 0 and sample deviation 1. */
  readonly method?: 'range' | 'standard'
}

/** Rescales the columns; by default every number column. One without spread becomes 0. */
export function normalize(
  this: DataFrame,
  ...columns: (ColumnRefs | null)[] | [...(ColumnRefs | null)[], NormalizeOptions]
): DataFrame {
  const { table, execution } = stateOf(this)
  const [chosen, { method = 'range' }] = splitOptions<ColumnRefs | null, NormalizeOptions>(columns)
  requireChoice('The method', method, ['range', 'standard'])
  const names = chosenNames(table, gathered(chosen), NUMERIC, ['number'])
  return derive(
    this,
    convertColumns(table, names, (vector) => normalizeVector(vector, method, execution)),
  )
}
