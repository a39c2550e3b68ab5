import { columnNamed, namesOf } from '../../columns/schema.ts'
import type { SpreadValue } from '../../kernels/encode.ts'
import { changeSql } from './change-sql.ts'
import { checkSql } from './check-sql.ts'
import { appendSql, joinSql } from './combine-sql.ts'
import { compareSql } from './compare-sql.ts'
import { noExactForm } from './dialect.ts'
import { formulaSql } from './formula-sql.ts'
import { aggregateSql, groupSql, pivotSql } from './group-sql.ts'
import { reshapeSql } from './reshape-sql.ts'
import { allColumns, asNumber, operandOf, type SqlScope } from './scope.ts'
import { sortSql } from './sort-sql.ts'
import { topRowsSql, windowsSql } from './window-sql.ts'

/**
 * A `SELECT` of the operation's columns, in any order, and the hidden row number.
 * Throws `NoExactForm` if the dialect cannot do it.
 */
export function operationSql(scope: SqlScope): string {
  const { operation, input, output, from, names, dialect } = scope
  const { column, row, spare } = names
  const all = `SELECT * FROM ${from}`
  const list = (columns: readonly string[]): string => columns.map(column).join(', ')

  switch (operation.verb) {
    case 'filter':
      return `${all} WHERE ${formulaSql(dialect, operation.formula, input, column, 'boolean')}`
    case 'compute':
      return withColumns(
        scope,
        operation.columns.map(({ name, formula }) => [
          name,
          formulaSql(dialect, formula, input, column),
        ]),
      )
    case 'select':
      return `SELECT ${row}, ${list(operation.columns)} FROM ${from}`
    case 'drop':
      return `SELECT ${allColumns(input, { dropped: operation.columns.map(column) }, scope)} FROM ${from}`
    case 'rename': {
      const renamed = input
        .map(({ name }, index) => [column(name), column(output[index].name)] as const)
        .filter(([before, after]) => before !== after)
      return `SELECT ${allColumns(input, { renamed }, scope)} FROM ${from}`
    }
    case 'sort':
      return sortSql(operation, scope)
    case 'window':
      return windowsSql(operation, scope)
    case 'topRows':
      return topRowsSql(operation, scope)
    case 'slice':
      return `${all} ORDER BY ${row}${operation.end === 'last' ? ' DESC' : ''} LIMIT ${operation.count}`
    case 'sample':
      return noExactForm('a random sample')
    case 'distinct':
      return `SELECT ${allColumns(input, { dropped: [spare] }, scope)}
  FROM (SELECT *, min(${row}) OVER (PARTITION BY ${list(operation.columns)}) AS ${spare} FROM ${from})
  WHERE ${row} = ${spare}`
    case 'duplicates':
      return `SELECT ${allColumns(input, { dropped: [spare] }, scope)}
  FROM (SELECT *, count(*) OVER (PARTITION BY ${list(operation.columns)}) AS ${spare} FROM ${from})
  WHERE ${spare} > 1`
    case 'dropMissing': {
      const tests = operation.columns.map((name) => `${column(name)} IS NOT NULL`)
      return `${all} WHERE ${tests.join(operation.match === 'any' ? ' AND ' : ' OR ')}`
    }
    case 'dropOutliers': {
      const tests = operation.columns.map((name) => {
        const value = column(name)
        const [low, high] = dialect.fences(operandOf(name, scope), operation.fence)
        return `(${value} IS NULL OR ${value}\n    BETWEEN (SELECT ${low} FROM ${from})\n    AND (SELECT ${high} FROM ${from}))`
      })
      return `${all} WHERE ${tests.join(' AND ')}`
    }
    case 'oneHot': {
      const tests = valueTests(operation.column, operation.spread, scope)
      return withColumns(
        scope,
        output.slice(input.length).map(({ name }, index) => [name, asNumber(tests[index], scope)]),
      )
    }
    case 'group': {
      const aggregates = operation.aggregates.map((each) => aggregateSql(each, scope))
      return groupSql(operation.keys, aggregates, scope)
    }
    case 'pivot':
      return pivotSql(
        operation.spec,
        valueTests(operation.spec.column, operation.spread, scope),
        scope,
      )
    case 'unpivot':
    case 'transpose':
    case 'splitRows':
    case 'splitArrays':
    case 'unpackJson':
      return reshapeSql(operation, scope)
    case 'check':
      return checkSql(operation, scope)
    case 'compare':
      return compareSql(operation, scope)
    case 'append':
      return appendSql(scope)
    case 'join':
      return joinSql(operation, scope)
    default:
      return withColumns(
        scope,
        operation.columns.map((name) => [name, changeSql(operation, name, scope)]),
      )
  }
}

function withColumns(
  scope: SqlScope,
  columns: readonly (readonly [name: string, sql: string])[],
): string {
  const { input, from, names } = scope
  const existing = new Set(namesOf(input))
  const written = (exists: boolean): [column: string, sql: string][] =>
    columns.flatMap(([name, sql]) =>
      existing.has(name) === exists ? [[names.column(name), sql]] : [],
    )
  const kept = allColumns(input, { replaced: written(true) }, scope)
  const added = written(false).map(([column, sql]) => `${sql} AS ${column}`)
  return `SELECT ${[kept, ...added].join(',\n    ')}\n  FROM ${from}`
}

/** A test for each value that the column has today. */
function valueTests(
  name: string,
  spread: readonly SpreadValue[],
  { input, names, dialect }: SqlScope,
): string[] {
  const { type } = columnNamed(input, name)
  return spread.map(
    ({ value }) => `${names.column(name)} IS NOT DISTINCT FROM ${dialect.literal(value, type)}`,
  )
}
