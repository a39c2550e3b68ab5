import { selectColumns, withVector } from '../../columns/table.ts'
import { computeVector, quoteName } from '../../formula/index.ts'
import { pivotTable } from '../../kernels/pivot.ts'
import { OctopusError } from '../../runtime/errors.ts'
import {
  totalLabelFormula,
  TOTALS,
  totalsSpec,
  type Totals,
} from '../../steps/parts/pivot-totals.ts'
import { asList, requireChoice, requireRecord, requireText } from '../arguments/checks.ts'
import {
  nameOf,
  namesOf,
  requireDistinct,
  type ColumnRef,
  type ColumnRefs,
} from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'
import { settleAggregate, type AggOp, type NamedAggregate } from './group-by.ts'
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
  /** For `percentile`: from 0 to 100. */
  readonly percent?: number
  /** In place of `value` and `op`. With several, the columns are named `{value}_{name}`. */
  readonly aggregates?: readonly NamedAggregate[]
  /** A last `row`, a last `column`, or `both` (also `true`). They are computed from the frame's rows. */
  readonly totals?: Totals | boolean
  /** Names a column that is true in the row of totals. Without it the first key becomes text, and `Total` there. */
  readonly mark?: string
}

/** A cross table. A cell without rows is 0 for the counting aggregates, and otherwise missing. */
export function pivot(this: DataFrame, options: PivotOptions): DataFrame {
  const { table, execution } = stateOf(this)
  const {
    rows = [],
    column,
    value,
    percent,
    aggregates,
    totals = false,
    mark,
    op = value === undefined ? 'size' : 'sum',
  } = requireRecord("A pivot's options", options)
  const listed = asList<NamedAggregate>(aggregates ?? { op, column: value, percent })
  if (listed.length === 0 || (aggregates && (options.op ?? value) !== undefined)) {
    throw new OctopusError(
      'argument',
      'A pivot takes either a value and an op, or one or more aggregates.',
    )
  }
  requireChoice<Totals | boolean>('The option totals', totals, [...TOTALS, true, false])
  if (mark !== undefined) requireText('The option mark', mark)
  const keys = requireDistinct(namesOf(table, rows))
  const spec = {
    rows: keys,
    column: nameOf(table, column),
    aggregates: listed.map((aggregate) => settleAggregate(table, aggregate)),
    order: textOrderOf(options),
    ...totalsSpec(totals === true ? 'both' : totals || undefined, keys, mark),
  }
  const wide = pivotTable(table, spec, execution)
  if (spec.mark === undefined || mark !== undefined) return derive(this, wide)
  const formula = totalLabelFormula(wide.names.at(-1)!, `text(${quoteName(keys[0])})`)
  const labelled = withVector(wide, keys[0], computeVector(wide, formula, execution))
  return derive(this, selectColumns(labelled, wide.names.slice(0, -1)))
}
