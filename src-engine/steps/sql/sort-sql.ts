import { columnNamed } from '../../columns/schema.ts'
import type { OperationOf } from '../operation.ts'
import { allColumns, type SqlScope } from './scope.ts'

export function sortSql({ keys, order }: OperationOf<'sort'>, scope: SqlScope): string {
  const { input, from, names, dialect } = scope
  const { column, row, spare } = names
  const texts = keys
    .map((key) => key.column)
    .filter((name) => order === 'natural' && columnNamed(input, name).type === 'text')
  const terms = keys.flatMap((key) => {
    const place = texts.indexOf(key.column) + 1
    return [...(place > 0 ? [`${spare}[${place}]`] : []), column(key.column)].map(
      (value) => `${value}${key.descending ? ' DESC' : ''} NULLS LAST`,
    )
  })
  const replaced = [[row, `row_number() OVER (ORDER BY ${terms.join(', ')}, ${row})`]] as const
  if (texts.length === 0) return `SELECT ${allColumns(input, { replaced }, scope)} FROM ${from}`
  return `SELECT ${allColumns(input, { dropped: [spare], replaced }, scope)}
  FROM (SELECT *, ${dialect.naturalKeys(texts.map(column))} AS ${spare} FROM ${from})`
}
