import { withVector, type Table } from '../../columns/table.ts'
import { AGGREGATE_OPS } from '../../kernels/group/aggregate.ts'
import { isRank } from '../../kernels/window/ranks.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { window } from '../../steps/operations/window.ts'
import { leastSizeOf, requireSize, WINDOW_OPS, type AnyWindow } from '../../steps/parts/window.ts'
import {
  asList,
  requireChoice,
  requireFields,
  requireText,
  requireWhole,
} from '../arguments/checks.ts'
import { nameOf, requireDistinct } from '../arguments/column-ref.ts'
import { GROUPING_FIELDS, groupingOf, type GroupingOptions } from '../arguments/grouping.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'
import { settleAggregate, type NamedAggregate } from './group-by.ts'

export type WindowOp = AnyWindow['op']

export interface WindowSpec extends GroupingOptions, Omit<NamedAggregate, 'op'> {
  readonly name: string
  readonly op: WindowOp
  /** In rows: how far away the other row is, by default 1, or how many a moving figure covers. */
  readonly size?: number
}

const OF_AGGREGATE: Record<keyof NamedAggregate, 1> = { op: 1, column: 1, percent: 1, name: 1 }
const FIELDS = [...Object.keys(OF_AGGREGATE), ...GROUPING_FIELDS, 'size']

/** The same rows with a column for each spec, from other rows of their groups. Each sees the ones before it. */
export function withWindow(this: DataFrame, specs: WindowSpec | readonly WindowSpec[]): DataFrame {
  const { table, execution } = stateOf(this)
  // Stands for the table so far, of which only the names are looked at.
  let named = table
  const windows = asList(specs).map((spec) => {
    const settled = settle(named, requireFields('A window', spec, FIELDS))
    named = withVector(named, settled.name, table.vectors[0] ?? { type: 'number' })
    return settled
  })
  requireDistinct(windows.map(({ name }) => name))
  return derive(
    this,
    window.run({ windows }, table, execution, () => table),
  )
}

function settle(table: Table, spec: WindowSpec): AnyWindow {
  const name = requireText("A new column's name", spec.name)
  const op = requireChoice<WindowOp>("A window's op", spec.op, [...WINDOW_OPS, ...AGGREGATE_OPS])
  const grouping = groupingOf(table, spec)
  const least = leastSizeOf(op)
  if (least === undefined && spec.size !== undefined) {
    throw new OctopusError('argument', `"${op}" takes no size. movingSum and movingMean do.`)
  }
  const size = spec.size === undefined ? undefined : requireWhole('The size', spec.size, least)
  requireSize({ op, size })
  if (isRank(op)) {
    const ranksColumn = grouping.order.length === 0 && spec.column !== undefined
    const order = ranksColumn ? [{ column: nameOf(table, spec.column!) }] : grouping.order
    return { name, op, ...grouping, order }
  }
  if (op !== 'size' && spec.column === undefined) {
    throw new OctopusError('argument', `"${op}" needs a column.`)
  }
  if (AGGREGATE_OPS.some((each) => each === op)) {
    return { ...settleAggregate(table, spec as NamedAggregate), ...grouping }
  }
  return { name, op, column: nameOf(table, spec.column!), size, ...grouping }
}
