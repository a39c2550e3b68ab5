import { columnNamed } from '../../columns/schema.ts'
import type { Value } from '../../columns/vector.ts'
import type { OperationOf } from '../operation.ts'
import { asNumber, operandOf, type SqlScope } from './scope.ts'

/** The operations that replace each of their columns with another. */
type Change = OperationOf<
  | 'fill'
  | 'fillAverage'
  | 'fillAlong'
  | 'normalize'
  | 'label'
  | 'cumulativeSum'
  | 'bin'
  | 'clip'
  | 'setCell'
  | 'mergeValues'
>

/** The expression for the column `name` after the change. */
export function changeSql(change: Change, name: string, scope: SqlScope): string {
  const { input, from, names, dialect } = scope
  const { aggregates } = dialect
  const { row, spare } = names
  const operand = operandOf(name, scope)
  const { value } = operand
  const literal = (given: Value): string =>
    dialect.literal(given, columnNamed(input, name).type, true)
  const overall = (aggregate: string): string => `(SELECT ${aggregate} FROM ${from})`
  const scaled = (origin: string, span: string): string =>
    `(${value} - ${overall(origin)}) / ${overall(`coalesce(nullif(${span}, 0), 1)`)}`
  const wherePresent = (sql: string): string =>
    `CASE WHEN ${value} IS NOT NULL THEN ${asNumber(sql, scope)} END`

  switch (change.verb) {
    case 'fill':
      return `coalesce(${value}, ${literal(change.value)})`
    case 'fillAverage':
      return `coalesce(${value}, ${overall(aggregates[change.method](operand, '', row))})`
    case 'fillAlong':
      return `${dialect.lastPresent(value)} OVER (ORDER BY ${row}${change.direction === 'up' ? ' DESC' : ''})`
    case 'normalize':
      return change.method === 'range'
        ? scaled(`min(${value})`, `max(${value}) - min(${value})`)
        : scaled(aggregates.mean({ value }, '', row), aggregates.std({ value }, '', row))
    case 'label': {
      const labels = `SELECT ${value}, row_number() OVER (ORDER BY min(${row})) - 1 AS ${spare} FROM ${from} WHERE ${value} IS NOT NULL GROUP BY ${value}`
      return `(SELECT ${asNumber(spare, scope)} FROM (${labels}) AS labels WHERE labels.${value} = ${from}.${value})`
    }
    case 'cumulativeSum':
      return aggregates.sum(operand, ` OVER (ORDER BY ${row})`, row)
    case 'bin': {
      const { method, count } = change
      if (method === 'width') return wherePresent(dialect.binOfWidth(operand, count, from, names))
      // A value is at or above a quantile if its last place among the sorted values is.
      const place = `(count(${value}) OVER (ORDER BY ${value}) - 1)`
      const last = `nullif(count(${value}) OVER () - 1, 0)`
      const bin = `coalesce(floor(${place} * ${count}e0 / ${last}), ${count})`
      return wherePresent(`least(${count - 1}, ${bin})`)
    }
    case 'clip': {
      const limit = (sign: string, at?: number): string =>
        at === undefined ? '' : `WHEN ${value} ${sign} ${literal(at)} THEN ${literal(at)} `
      const cases = limit('<', change.min) + limit('>', change.max)
      return cases ? `CASE ${cases}ELSE ${value} END` : value
    }
    case 'mergeValues': {
      const cases = change.merges
        .filter(({ values }) => values.length > 0)
        .map(
          ({ into, values }) =>
            `WHEN ${value} IN (${values.map(literal).join(', ')}) THEN ${literal(into)}`,
        )
      return `CASE ${cases.join('\n      ')} ELSE ${value} END`
    }
    case 'setCell': {
      const cases = change.rows.map(
        (at, index) => `WHEN ${at + 1} THEN ${literal(change.values[index])}`,
      )
      return `CASE row_number() OVER (ORDER BY ${row}) ${cases.join('\n      ')} ELSE ${value} END`
    }
  }
}
