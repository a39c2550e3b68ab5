import { columnNamed } from '../../columns/schema.ts'
import type { SortOrder, TextOrder } from '../../kernels/sort/sort.ts'
import type { OperationOf } from '../operation.ts'
import { allColumns, type SqlScope } from './scope.ts'

export function sortSql({ keys, order }: OperationOf<'sort'>, scope: SqlScope): string {
  const { row, spare } = scope.names
  const { terms, ties, from, hasSpare } = orderingOf(keys, order, scope)
  const replaced = [
    [row, `row_number() OVER (ORDER BY ${[...terms, ...ties].join(', ')})`],
  ] as const
  const dropped = hasSpare ? [spare] : []
  return `SELECT ${allColumns(scope.input, { dropped, replaced }, scope)}\n  FROM ${from}`
}

/**
 * The terms of an `ORDER BY`, over a relation that has natural keys in the spare column if needed.
 * `ties` follow them. Where rows have no order, those are the other columns, so that runs agree.
 */
export function orderingOf(
  keys: readonly SortOrder[],
  order: TextOrder | undefined,
  { input, from, names, dialect, unordered }: SqlScope,
): { terms: string[]; ties: string[]; from: string; hasSpare: boolean } {
  const { column, spare } = names
  const valueOf = (name: string): string =>
    dialect.sortKey?.(column(name), columnNamed(input, name).type) ?? column(name)
  const others = input.filter(({ name }) => keys.every((key) => key.column !== name))
  const ties = unordered ? others.map(({ name }) => valueOf(name)) : [names.row]
  const texts = keys
    .map((key) => key.column)
    .filter((name) => order === 'natural' && columnNamed(input, name).type === 'text')
  const terms = keys.flatMap((key) => {
    const place = texts.indexOf(key.column) + 1
    return [...(place > 0 ? [`${spare}[${place}]`] : []), valueOf(key.column)].map(
      (value) => `${value}${key.descending ? ' DESC' : ''} NULLS LAST`,
    )
  })
  if (texts.length === 0) return { terms, ties, from, hasSpare: false }
  const keyed = `(SELECT *, ${dialect.naturalKeys(texts.map(column))} AS ${spare} FROM ${from})`
  return { terms, ties, from: keyed, hasSpare: true }
}
