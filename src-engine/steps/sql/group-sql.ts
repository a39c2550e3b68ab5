import { columnNamed } from '../../columns/schema.ts'
import { percentOf, picksValue, type Aggregate } from '../../kernels/group/aggregate.ts'
import type { PivotSpec } from '../../kernels/pivot.ts'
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
  // Without keys there is a row even if there were none, and it needs a number.
  const place = keys.length > 0 ? `min(${row})` : `coalesce(min(${row}), 0)`
  const select = `SELECT ${[`${place} AS ${row}`, ...keys.map(column), ...computed].join(',\n    ')}\n  FROM ${from}`
  return keys.length > 0 ? `${select} GROUP BY ${keys.map(column).join(', ')}` : select
}

/** `tests` picks the rows of each value that becomes a column. */
export function pivotSql(spec: PivotSpec, tests: readonly string[], scope: SqlScope): string {
  const { rows, aggregates, totalColumn, mark } = spec
  const { output, from, names, dialect } = scope
  const filters = [...tests.map((test) => ` FILTER (WHERE ${test})`), ...(totalColumn ? [''] : [])]
  const cells = filters.flatMap((over) =>
    aggregates.map((each) => aggregateSql(each, scope, { over })),
  )
  if (mark === undefined) return groupSql(rows, cells, scope)
  const keys = rows.map((_, index) => dialect.literal(null, output[index].type))
  const totals = [`coalesce(max(${names.row}), 0) + 1`, ...keys, ...cells, 'TRUE']
  return `${groupSql(rows, [...cells, 'FALSE'], scope)}\n  UNION ALL SELECT ${totals.join(',\n    ')}\n  FROM ${from}`
}

/** `over` follows each aggregate function: a filter or a window. `row` says which rows come first. */
export function aggregateSql(
  { op, column, percent }: Omit<Aggregate, 'name'>,
  scope: SqlScope,
  { over = '', row = scope.names.row }: { over?: string; row?: string } = {},
): string {
  const { input, dialect } = scope
  const form =
    op === 'q1' || op === 'q3' || op === 'percentile'
      ? dialect.percentile(percentOf({ op, percent })!)
      : dialect.aggregates[op]
  const write = (operand: Operand): string => form(operand, over, row)
  if (op === 'size') return asNumber(write({ value: '*' }), scope)
  const operand = operandOf(column!, scope)
  if (op === 'count' || op === 'nunique') return asNumber(write(operand), scope)
  const { type } = columnNamed(input, column!)
  if (picksValue(op) || type === 'number') return write(operand)
  const value = formulaOfValue(dialect, 'number(x)', operand.value, type)
  const figure = write({
    value,
    decimals: op === 'percentile' ? { places: 0, most: Infinity } : undefined,
  })
  return type === 'date'
    ? formulaOfValue(dialect, 'date(x)', `floor(${figure} + 5e-1)`, 'number')
    : figure
}
