import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { OperationOf } from '../operation.ts'
import { sqlValue } from './dialects/duckdb/literals.ts'
import { edgeSql, figureSql } from './exact-sql.ts'
import type { SqlNames } from './sql-names.ts'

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
>

interface Scope {
  readonly input: Schema
  readonly from: string
  readonly names: SqlNames
}

/** The expression for the column `name` after the change. */
export function changeSql(change: Change, name: string, { input, from, names }: Scope): string {
  const column = columnNamed(input, name)
  const { type } = column
  const { row, spare } = names
  const value = names.column(name)
  const overall = (aggregate: string): string => `(SELECT ${aggregate} FROM ${from})`
  const scaled = (origin: string, span: string): string =>
    `(${value} - ${overall(origin)}) / ${overall(`coalesce(nullif(${span}, 0), 1)`)}`
  const wherePresent = (sql: string): string =>
    `CASE WHEN ${value} IS NOT NULL THEN (${sql})::DOUBLE END`

  switch (change.verb) {
    case 'fill':
      return `coalesce(${value}, ${sqlValue(change.value, type, true)})`
    case 'fillAverage':
      return `coalesce(${value}, ${overall(figureSql(change.method, value, column))})`
    case 'fillAlong':
      return `last_value(${value} IGNORE NULLS) OVER (ORDER BY ${row}${change.direction === 'up' ? ' DESC' : ''})`
    case 'normalize':
      return change.method === 'range'
        ? scaled(`min(${value})`, `max(${value}) - min(${value})`)
        : scaled(`favg(${value})`, `stddev_samp(${value})`)
    case 'label': {
      const labels = `SELECT ${value}, row_number() OVER (ORDER BY min(${row})) - 1 AS ${spare} FROM ${from} WHERE ${value} IS NOT NULL GROUP BY ${value}`
      return `(SELECT ${spare}::DOUBLE FROM (${labels}) AS labels WHERE labels.${value} = ${from}.${value})`
    }
    case 'cumulativeSum':
      return figureSql('sum', value, column, ` OVER (ORDER BY ${row})`)
    case 'bin': {
      if (change.method === 'width') {
        const edge = edgeSql(spare, change.count, value, column)
        const edges = overall(`list_transform(range(1, ${change.count}), lambda ${spare}: ${edge})`)
        return wherePresent(`len(list_filter(${edges}, lambda ${spare}: ${spare} <= ${value}))`)
      }
      // A value is at or above a quantile if its last place among the sorted values is.
      const place = `(count(${value}) OVER (ORDER BY ${value}) - 1)`
      const last = `nullif(count(${value}) OVER () - 1, 0)`
      return wherePresent(`least(${change.count - 1}, ${place} * ${change.count} // ${last})`)
    }
    case 'clip': {
      const limit = (sign: string, at?: number): string =>
        at === undefined
          ? ''
          : `WHEN ${value} ${sign} ${sqlValue(at, type, true)} THEN ${sqlValue(at, type, true)} `
      const cases = limit('<', change.min) + limit('>', change.max)
      return cases ? `CASE ${cases}ELSE ${value} END` : value
    }
    case 'setCell':
      return `CASE WHEN row_number() OVER (ORDER BY ${row}) IN (${change.rows.map((at) => at + 1).join(', ')}) THEN ${sqlValue(change.value, type, true)} ELSE ${value} END`
  }
}
