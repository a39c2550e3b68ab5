import { readValues } from '../../columns/read-value.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import { checkFormula } from '../../formula/index.ts'
import { keyFormula } from '../../formula/key-values.ts'
import { sqlValue } from './dialects/duckdb/literals.ts'
import type { Aggregate } from '../../kernels/group/group-table.ts'
import {
  carriedNames,
  mergedKeys,
  type JoinKeyPair,
  type JoinSpec,
} from '../../kernels/join/join.ts'
import { rankValues } from '../../kernels/rank-values.ts'
import type { TextOrder } from '../../kernels/sort/sort.ts'
import type { Execution } from '../../runtime/execution.ts'
import { changeSql } from './change-sql.ts'
import { formulaToSql } from './duckdb-sql.ts'
import { fenceSql, figureSql } from './exact-sql.ts'
import type { PlannedOperation } from '../pipeline.ts'
import { sortSql } from './sort-sql.ts'
import type { SqlNames } from './sql-names.ts'

export interface SqlScope extends PlannedOperation {
  /** The relation that holds the input. */
  readonly from: string
  readonly other?: { readonly from: string; readonly table: Table }
  readonly names: SqlNames
  readonly execution: Execution
}

const AGGREGATES: Readonly<Record<Aggregate['op'], (value: string, row: string) => string>> = {
  size: () => 'count(*)',
  count: (value) => `count(${value})`,
  nunique: (value) => `count(DISTINCT ${value})`,
  sum: (value) => `fsum(${value})`,
  mean: (value) => `favg(${value})`,
  min: (value) => `min(${value})`,
  max: (value) => `max(${value})`,
  median: (value) => `median(${value})`,
  std: (value) => `stddev_samp(${value})`,
  var: (value) => `var_samp(${value})`,
  first: (value, row) => `arg_min(${value}, ${row})`,
  last: (value, row) => `arg_max(${value}, ${row})`,
}
const JOINS = {
  inner: 'JOIN',
  left: 'LEFT JOIN',
  right: 'RIGHT JOIN',
  outer: 'FULL JOIN',
  semi: 'SEMI JOIN',
  anti: 'ANTI JOIN',
}

/** A `SELECT` of the operation's columns, in any order, and the hidden row number. */
export function operationSql(scope: SqlScope): string | undefined {
  const { operation, input, output, from, names } = scope
  const { column, row } = names
  const all = `SELECT * FROM ${from}`
  const list = (columns: readonly string[]): string => columns.map(column).join(', ')

  switch (operation.verb) {
    case 'filter':
      return `${all} WHERE ${formulaToSql(operation.formula, input, column, 'boolean')}`
    case 'compute':
      return withColumns(
        scope,
        operation.columns.map(({ name, formula }) => [name, formulaToSql(formula, input, column)]),
      )
    case 'change':
      return withColumns(
        scope,
        operation.columns.map((name) => [name, changeSql(operation.change, name, scope)]),
      )
    case 'select':
      return `SELECT ${row}, ${list(operation.columns)} FROM ${from}`
    case 'drop':
      return `SELECT * EXCLUDE (${list(operation.columns)}) FROM ${from}`
    case 'rename': {
      const changes = input.names.flatMap((name, index) =>
        name === output.names[index] ? [] : `${column(name)} AS ${column(output.names[index])}`,
      )
      return changes.length > 0 ? `SELECT * RENAME (${changes.join(', ')}) FROM ${from}` : all
    }
    case 'sort':
      return sortSql(operation, scope)
    case 'slice':
      return `${all} ORDER BY ${row}${operation.end === 'last' ? ' DESC' : ''} LIMIT ${operation.count}`
    case 'sample':
      return undefined
    case 'distinct':
      return `${all} QUALIFY ${row} = min(${row}) OVER (PARTITION BY ${list(operation.columns)})`
    case 'dropMissing': {
      const tests = operation.columns.map((name) => `${column(name)} IS NOT NULL`)
      return `${all} WHERE ${tests.join(operation.match === 'any' ? ' AND ' : ' OR ')}`
    }
    case 'dropOutliers': {
      const tests = operation.columns.map((name) => {
        const value = column(name)
        const [first, third] = [0.25, 0.75].map((share) => `quantile_cont(${value}, ${share}e0)`)
        const margin = `${sqlValue(operation.fence, 'number', true)} * (${third} - ${first})`
        const [low, high] = [`${first} - ${margin}`, `${third} + ${margin}`].map((limit) =>
          fenceSql(limit, operation.fence, value, vectorNamed(input, name)),
        )
        return `(${value} IS NULL OR ${value}\n    BETWEEN (SELECT ${low} FROM ${from})\n    AND (SELECT ${high} FROM ${from}))`
      })
      return `${all} WHERE ${tests.join(' AND ')}`
    }
    case 'oneHot': {
      const tests = valueTests(operation.column, scope)
      return withColumns(
        scope,
        output.names
          .slice(input.names.length)
          .map((name, index) => [name, `(${tests[index]})::DOUBLE`]),
      )
    }
    case 'group':
      return grouped(
        scope,
        operation.keys,
        operation.aggregates.map((each) => aggregateSql(each, scope)),
      )
    case 'pivot': {
      const { rows, op, value, order } = operation.spec
      const cells = valueTests(operation.spec.column, scope, order).map((test) =>
        aggregateSql({ op, column: value }, scope, ` FILTER (${test})`),
      )
      return grouped(scope, rows, cells)
    }
    case 'append':
      return appendSql(scope)
    case 'join':
      return joinSql(operation.spec, scope)
  }
}

function withColumns(
  { input, from, names }: SqlScope,
  columns: readonly (readonly [name: string, sql: string])[],
): string {
  const written = (exists: boolean): string[] =>
    columns.flatMap(([name, sql]) =>
      input.names.includes(name) === exists ? `${sql} AS ${names.column(name)}` : [],
    )
  const replaced = written(true)
  const star = replaced.length > 0 ? `* REPLACE (${replaced.join(',\n    ')})` : '*'
  return `SELECT ${[star, ...written(false)].join(',\n    ')}\n  FROM ${from}`
}

/** A test for each value that the column has today, in rising order. */
function valueTests(
  name: string,
  { input, names, execution }: SqlScope,
  order?: TextOrder,
): string[] {
  const { values } = rankValues(vectorNamed(input, name), execution, order)
  return readValues(values).map(
    (value) => `${names.column(name)} IS NOT DISTINCT FROM ${sqlValue(value, values.type)}`,
  )
}

function aggregateSql(
  { op, column }: Omit<Aggregate, 'name'>,
  { input, names }: SqlScope,
  filter = '',
): string {
  const value = column === undefined ? '' : names.column(column)
  const isCount = op === 'size' || op === 'count' || op === 'nunique'
  const isPicked = op === 'min' || op === 'max' || op === 'first' || op === 'last'
  const write = (operand: string): string => AGGREGATES[op](operand, names.row) + filter
  if (isCount) return `${write(value)}::DOUBLE`
  const vector = vectorNamed(input, column!)
  const { type } = vector
  const isFigure = op === 'sum' || op === 'mean' || op === 'median'
  if (isFigure && type === 'number') return figureSql(op, value, vector, filter)
  if (isPicked || type === 'number') return write(value)
  return type === 'boolean'
    ? write(`${value}::DOUBLE`)
    : `epoch_ms(round(${write(`epoch_ms(${value})::DOUBLE`)})::BIGINT)`
}

function grouped(
  { output, from, names }: SqlScope,
  keys: readonly string[],
  aggregates: readonly string[],
): string {
  const { column, row } = names
  const computed = aggregates.map(
    (sql, index) => `${sql} AS ${column(output.names[keys.length + index])}`,
  )
  const select = `SELECT ${[`min(${row}) AS ${row}`, ...keys.map(column), ...computed].join(',\n    ')}\n  FROM ${from}`
  return keys.length > 0 ? `${select} GROUP BY ${keys.map(column).join(', ')}` : select
}

/** A column without any value takes the type that it has on the other side. */
function retyped(relation: string, table: Table, { output, names }: SqlScope): string {
  const changed = table.names.flatMap((name, index) => {
    const { type } = vectorNamed(output, name)
    return type === table.vectors[index].type
      ? []
      : `${sqlValue(null, type)} AS ${names.column(name)}`
  })
  return changed.length > 0
    ? `(SELECT * REPLACE (${changed.join(', ')}) FROM ${relation})`
    : relation
}

function appendSql(scope: SqlScope): string {
  const { row, spare } = scope.names
  const [upper, lower] = [{ from: scope.from, table: scope.input }, scope.other!].map(
    ({ from, table }, index) =>
      `SELECT *, ${index} AS ${spare} FROM ${retyped(from, table, scope)}`,
  )
  const order = `row_number() OVER (ORDER BY ${spare}, ${row}) AS ${row}`
  return `SELECT * EXCLUDE (${spare}) REPLACE (${order})\n  FROM (${upper} UNION ALL BY NAME ${lower})`
}

function keyTest(key: JoinKeyPair, { input, other, names, execution }: SqlScope): string {
  const vectors = [vectorNamed(input, key.left), vectorNamed(other!.table, key.right)]
  const columns = [`l.${names.column(key.left)}`, `r.${names.column(key.right)}`]
  const [left, right] = vectors.map((vector, side) => {
    const formula = key.byValue ? keyFormula(vector, vectors[1 - side].type, execution) : 'x'
    const schema = [{ name: 'x', type: vector.type }]
    const sql = formulaToSql(formula, schema, () => columns[side])
    return { type: checkFormula(formula, schema), sql }
  })
  return left.type === right.type ? `${left.sql} = ${right.sql}` : 'FALSE'
}

function joinSql(spec: JoinSpec, scope: SqlScope): string {
  const { input, output, from, other, names } = scope
  const { column, row } = names
  const { how } = spec
  const right = other!.table
  const keys = mergedKeys(spec)
  const tests = spec.keys.map((key) => keyTest(key, scope))
  const join = `FROM ${from} AS l ${JOINS[how]} ${other!.from} AS r ON ${tests.join(' AND ')}`
  if (how === 'semi' || how === 'anti') return `SELECT l.* ${join}`
  const leftColumns = input.names.map((name, index) => {
    const key =
      how === 'right' || how === 'outer' ? keys.find(({ left }) => left === name) : undefined
    if (!key) return `l.${column(name)}`
    const { type } = output.vectors[index]
    const sides = [
      ...(input.vectors[index].type === type ? [`l.${column(name)}`] : []),
      ...(vectorNamed(right, key.right).type === type ? [`r.${column(key.right)}`] : []),
    ]
    return `coalesce(${sides.join(', ')}) AS ${column(name)}`
  })
  const rightColumns = carriedNames(right.names, spec).map(
    (name, index) => `r.${column(name)} AS ${column(output.names[input.names.length + index])}`,
  )
  const order = `row_number() OVER (ORDER BY l.${row} NULLS LAST, r.${row}) AS ${row}`
  return `SELECT ${order},\n    ${[...leftColumns, ...rightColumns].join(', ')}\n  ${join}`
}
