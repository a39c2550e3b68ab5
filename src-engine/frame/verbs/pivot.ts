import { pivotTable } from '../../kernels/pivot.ts'
import { requireRecord } from '../arguments/checks.ts'
import {
  nameOf,
  namesOf,
  requireDistinct,
  type ColumnRef,
  type ColumnRefs,
} from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'
import { settleAggregate, type AggOp } from './group-by.ts'
import { textOrderOf, type SortOptions } from './sort.ts'

export interface PivotOptions extends SortOptions {
  /** Keys of the result's rows. Without any there is one row. */
  readonly rows?: ColumnRefs
  /** Each of its values becomes a column, in rising order. */
  readonly column: ColumnRef
  /** The column to aggregate. */
  readonly value?: ColumnRef
  /** By default `sum`, or `size` without a `value`. */
  readonly op?: AggOp
}

/** A cross table. A cell without rows is 0 for the counting aggregates, and otherwise missing. */
export function pivot(this: DataFrame, options: PivotOptions): DataFrame {
  const { table, execution } = stateOf(this)
  const {
    rows = [],
    column,
    value,
    op = value === undefined ? 'size' : 'sum',
  } = requireRecord("A pivot's options", options)
  const aggregate = settleAggregate(table, { op, column: value })
  const spec = {
    rows: requireDistinct(namesOf(table, rows)),
    column: nameOf(table, column),
    op,
    value: aggregate.column,
    order: textOrderOf(options),
  }
  return derive(this, pivotTable(table, spec, execution))
}
