import { vectorNamed, type Table } from '../../../columns/table.ts'
import { sqlValue } from '../../../formula/sql-text.ts'
import type { Change } from '../operation.ts'
import type { SqlNames } from './sql-names.ts'

interface Scope {
  readonly input: Table
  readonly from: string
  readonly names: SqlNames
}

/** The expression for the column `name` after the change. */
export function changeSql(change: Change, name: string, { input, from, names }: Scope): string {
  const { type } = vectorNamed(input, name)
  const { row, spare } = names
  const value = names.column(name)
  const overall = (aggregate: string): string => `(SELECT ${aggregate} FROM ${from})`
  const scaled = (origin: string, span: string): string =>
    `(${value} - ${overall(origin)}) / ${overall(`coalesce(nullif(${span}, 0), 1)`)}`
  const wherePresent = (sql: string): string =>
    `CASE WHEN ${value} IS NOT NULL THEN (${sql})::DOUBLE END`
  const binned = (edges: string): string =>
    wherePresent(`len(list_filter(${overall(edges)}, lambda ${spare}: ${spare} <= ${value}))`)

  switch (change.method) {
    case 'fill':
      return `coalesce(${value}, ${sqlValue(change.value, type, true)})`
    case 'mean':
      return `coalesce(${value}, ${overall(`favg(${value})`)})`
    case 'median':
      return `coalesce(${value}, ${overall(`median(${value})`)})`
    case 'previous':
      return `last_value(${value} IGNORE NULLS) OVER (ORDER BY ${row})`
    case 'next':
      return `last_value(${value} IGNORE NULLS) OVER (ORDER BY ${row} DESC)`
    case 'range':
      return scaled(`min(${value})`, `max(${value}) - min(${value})`)
    case 'standard':
      return scaled(`favg(${value})`, `stddev_samp(${value})`)
    case 'label': {
      const labels = `SELECT ${value}, row_number() OVER (ORDER BY min(${row})) - 1 AS ${spare} FROM ${from} WHERE ${value} IS NOT NULL GROUP BY ${value}`
      return `(SELECT ${spare}::DOUBLE FROM (${labels}) AS labels WHERE labels.${value} = ${from}.${value})`
    }
    case 'cumulativeSum':
      return `fsum(${value}) OVER (ORDER BY ${row})`
    case 'equalWidth': {
      const edge = `min(${value}) + (max(${value}) - min(${value})) * ${spare} / ${change.count}`
      return binned(`list_transform(range(1, ${change.count}), lambda ${spare}: ${edge})`)
    }
    case 'equalFrequency': {
      const { count } = change
      if (count === 1) return wherePresent('0')
      return binned(
        `quantile_cont(${value}, list_transform(range(1, ${count}), lambda ${spare}: ${spare} / ${count}))`,
      )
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
