import { followsOrder, windowColumn } from '../../kernels/window/window.ts'
import type { Grouping, Window } from '../../kernels/window/window.ts'
import type { OperationOf } from '../operation.ts'
import { operandsOf, withWindowColumn } from '../operations/window.ts'
import { takenApart, type AnyWindow } from '../parts/window.ts'
import { formulaSql } from './formula-sql.ts'
import { aggregateSql } from './group-sql.ts'
import { allColumns, asNumber, type SqlScope } from './scope.ts'
import { orderingOf } from './sort-sql.ts'

/** No table has more rows, and every database takes it as an offset. */
const MOST_ROWS = 2 ** 31 - 1

/** A window function's `OVER` in its forms, and the relation that it must select from. */
interface Clauses {
  readonly from: string
  /** That relation has the spare column. */
  readonly hasSpare: boolean
  readonly group: string
  /** In order, with ties. */
  readonly peers: string
  /** In order, with ties settled, and over the rows from `start` to the current one. */
  rows(start?: string): string
}

export function topRowsSql(operation: OperationOf<'topRows'>, scope: SqlScope): string {
  const { spare } = scope.names
  return `SELECT ${allColumns(scope.input, { dropped: [spare] }, scope)}
  FROM ${numbered(operation, scope)}
  WHERE ${spare} <= ${operation.count}`
}

export function windowsSql({ windows }: OperationOf<'window'>, scope: SqlScope): string {
  let { input, from } = scope
  let select = `SELECT * FROM ${from}`
  for (const window of windows) {
    select = windowSql(window, { ...scope, input, from })
    input = withWindowColumn(input, window)
    from = `(${select})`
  }
  return select
}

function windowSql(window: AnyWindow, scope: SqlScope): string {
  const { input, names, dialect } = scope
  const { base, formula } = takenApart(window, input)
  const computed = baseOf(base, scope)
  if (!formula) return selecting(computed, names.column(window.name), scope)
  const operands = operandsOf(window, windowColumn(input, base), input)
  const sql = formulaSql(dialect, formula, operands, (name) =>
    name === 'base' ? names.spare : names.column(window.column!),
  )
  const from = `(${selecting(computed, names.spare, scope)})`
  return selecting({ sql, from, hasSpare: true }, names.column(window.name), scope)
}

type Computed = Pick<Clauses, 'from' | 'hasSpare'> & { readonly sql: string }

/** The input's columns, and the computed one as `column`, which may be one of them. */
function selecting({ sql, from, hasSpare }: Computed, column: string, scope: SqlScope): string {
  const { input, names } = scope
  const dropped = hasSpare ? [names.spare] : []
  const exists = input.some(({ name }) => names.column(name) === column)
  const kept = allColumns(input, { dropped, replaced: exists ? [[column, sql]] : [] }, scope)
  return `SELECT ${kept}${exists ? '' : `,\n    ${sql} AS ${column}`}\n  FROM ${from}`
}

function baseOf(window: Window, scope: SqlScope): Computed {
  const { op, column } = window
  const { names } = scope
  const size = Math.min(window.size ?? 1, MOST_ROWS)
  const clauses = clausesOf(window, scope)
  const computed = (sql: string): Computed => ({ ...clauses, sql })
  const summed = (figure: 'sum' | 'mean', start: string): Computed =>
    computed(aggregateSql({ op: figure, column }, scope, { over: clauses.rows(start) }))
  switch (op) {
    case 'rowNumber':
      return computed(asNumber(`row_number()${clauses.rows()}`, scope))
    case 'rank':
      return computed(asNumber(`rank()${clauses.peers}`, scope))
    case 'denseRank':
      return computed(asNumber(`dense_rank()${clauses.peers}`, scope))
    case 'previous':
      return computed(`lag(${names.column(column!)}, ${size})${clauses.rows()}`)
    case 'next':
      return computed(`lead(${names.column(column!)}, ${size})${clauses.rows()}`)
    case 'runningSum':
      return summed('sum', 'UNBOUNDED')
    case 'movingSum':
      return summed('sum', String(size - 1))
    case 'movingMean':
      return summed('mean', String(size - 1))
    default: {
      const hasSpare = followsOrder(op) && window.order.length > 0
      const row = hasSpare ? names.spare : names.row
      const sql = aggregateSql({ ...window, op }, scope, { over: clauses.group, row })
      return { sql, from: hasSpare ? numbered(window, scope) : scope.from, hasSpare }
    }
  }
}

/** The input, with each row's number in its group as the spare column. */
function numbered(grouping: Grouping, scope: SqlScope): string {
  const clauses = clausesOf(grouping, scope)
  const sql = `row_number()${clauses.rows()}`
  return `(${selecting({ ...clauses, sql }, scope.names.spare, scope)})`
}

function clausesOf({ by, order, textOrder }: Grouping, scope: SqlScope): Clauses {
  const { column } = scope.names
  const { terms, ties, from, hasSpare } = orderingOf(order, textOrder, scope)
  const over = (sorted: readonly string[], start?: string): string => {
    const parts = [
      by.length > 0 && `PARTITION BY ${by.map(column).join(', ')}`,
      sorted.length > 0 && `ORDER BY ${sorted.join(', ')}`,
      start && `ROWS BETWEEN ${start} PRECEDING AND CURRENT ROW`,
    ]
    return ` OVER (${parts.filter(Boolean).join(' ')})`
  }
  const rows = (start?: string): string => over([...terms, ...ties], start)
  return { from, hasSpare, group: over([]), peers: over(terms), rows }
}
