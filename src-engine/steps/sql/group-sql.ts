import { columnNamed } from '../../columns/schema.ts'
import type { Aggregate } from '../../kernels/group/group-table.ts'
import type { Operand } from './dialect.ts'
import { formulaOfValue } from './formula-sql.ts'
import { asNumber, operandOf, type SqlScope } from './scope.ts'

/** A `SELECT` of the keys and aggregates. A group takes the place of its first row. */
export function groupSql(
  keys: readonly string[],
  aggregates: readonly string[],
  { output, from, names }: SqlScope,
): string {
  const { column, row } = names
  const computed = aggregates.map(
    (sql, index) => `${sql} AS ${column(output[keys.length + index].name)}`,
  )
  const select = `SELECT ${[`min(${row}) AS ${row}`, ...keys.map(column), ...computed].join(',\n    ')}\n  FROM ${from}`
  return keys.length > 0 ? `${select} GROUP BY ${keys.map(column).join(', ')}` : select
}

/** `over` follows each aggregate function: a filter or a window. `row` says which rows come first. */
export function aggregateSql(
  { op, column }: Omit<Aggregate, 'name'>,
  scope: SqlScope,
  { over = '', row = scope.names.row }: { over?: string; row?: string } = {},
): string {
  const { input, dialect } = scope
  const write = (operand: Operand): string => dialect.aggregates[op](operand, over, row)
  if (op === 'size') return asNumber(write({ value: '*' }), scope)
  const operand = operandOf(column!, scope)
  if (op === 'count' || op === 'nunique') return asNumber(write(operand), scope)
  const { type } = columnNamed(input, column!)
  const isPicked = op === 'min' || op === 'max' || op === 'first' || op === 'last'
  if (isPicked || type === 'number') return write(operand)
  const figure = write({ value: formulaOfValue(dialect, 'number(x)', operand.value, type) })
  return type === 'date'
    ? formulaOfValue(dialect, 'date(x)', `floor(${figure} + 5e-1)`, 'number')
    : figure
}
