import type { Table } from '../../columns/table.ts'
import {
  AGGREGATE_OPS,
  figureName,
  percentOf,
  type AggregateOp,
} from '../../kernels/group/aggregate.ts'
import { groupTable, type Aggregate } from '../../kernels/group/group-table.ts'
import { asList, requireChoice, requireRecord } from '../arguments/checks.ts'
import {
  nameOf,
  namesOf,
  requireDistinct,
  type ColumnRef,
  type ColumnRefs,
} from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** `count` counts the values that are present, and `size` the rows. `std` and `var` are a sample's. */
export type AggOp = AggregateOp

export interface NamedAggregate {
  readonly op: AggOp
  /** Not needed for `size`. */
  readonly column?: ColumnRef
  /** For `percentile`: from 0 to 100. */
  readonly percent?: number
  /** By default `{column}_{op}`, or such as `{column}_p95`. */
  readonly name?: string
}

/** By column: one op, which keeps the column's name, or a list, which gives `{column}_{op}`. */
export type AggSpec = Readonly<Record<string, AggOp | readonly AggOp[]>> | readonly NamedAggregate[]

/** A row for each distinct key, in order of first appearance. Without keys there is one row. */
export function groupBy(this: DataFrame, keys: ColumnRefs, aggs: AggSpec = {}): DataFrame {
  const { table, execution } = stateOf(this)
  const names = namesOf(table, keys)
  const listed = Array.isArray(aggs)
    ? aggs
    : listAggregates(requireRecord('The aggregates', aggs), names)
  const aggregates = listed.map((aggregate) => settleAggregate(table, aggregate))
  requireDistinct([...names, ...aggregates.map(({ name }) => name)])
  return derive(this, groupTable(table, names, aggregates, execution))
}

function listAggregates(byColumn: object, keys: readonly string[]): NamedAggregate[] {
  return Object.entries(byColumn).flatMap(([column, ops]) => {
    const name = Array.isArray(ops) || keys.includes(column) ? undefined : column
    return asList<AggOp>(ops).map((op) => ({ op, column, name }))
  })
}

export function settleAggregate(table: Table, aggregate: NamedAggregate): Aggregate {
  const op = requireChoice(
    'An aggregate',
    requireRecord('An aggregate', aggregate).op,
    AGGREGATE_OPS,
  )
  if (op === 'size' && aggregate.column === undefined) return { op, name: aggregate.name ?? op }
  const column = nameOf(table, aggregate.column!)
  const figure = { op, column, ...(op === 'percentile' && { percent: percentOf(aggregate) }) }
  return { ...figure, name: aggregate.name ?? figureName(figure) }
}
