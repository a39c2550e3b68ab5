import { columnNamed, namesOf, type Schema } from '../../columns/schema.ts'
import { checkFormula } from '../../formula/index.ts'
import type { SpreadValue } from '../../kernels/encode.ts'
import type { Aggregate } from '../../kernels/group/group-table.ts'
import { carriedNames, mergedKeys } from '../../kernels/join/join.ts'
import type { OperationOf } from '../operation.ts'
import type { JoinKey } from '../operations/join.ts'
import type { PlannedOperation } from '../pipeline.ts'
import { changeSql } from './change-sql.ts'
import { sqlValue } from './dialects/duckdb/literals.ts'
import { formulaToSql } from './duckdb-sql.ts'
import { fenceSql, figureSql } from './exact-sql.ts'
import { sortSql } from './sort-sql.ts'
import type { SqlNames } from './sql-names.ts'

export interface SqlScope extends PlannedOperation {
  /** The relation that holds the input. */
  readonly from: string
  readonly other?: { readonly from: string; readonly columns: Schema }
  readonly names: SqlNames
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
    case 'select':
      return `SELECT ${row}, ${list(operation.columns)} FROM ${from}`
    case 'drop':
      return `SELECT * EXCLUDE (${list(operation.columns)}) FROM ${from}`
    case 'rename': {
      const changes = input.flatMap(({ name }, index) =>
        name === output[index].name ? [] : `${column(name)} AS ${column(output[index].name)}`,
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
          fenceSql(limit, operation.fence, value, columnNamed(input, name)),
        )
        return `(${value} IS NULL OR ${value}\n    BETWEEN (SELECT ${low} FROM ${from})\n    AND (SELECT ${high} FROM ${from}))`
      })
      return `${all} WHERE ${tests.join(' AND ')}`
    }
    case 'oneHot': {
      const tests = valueTests(operation.column, operation.spread, scope)
      return withColumns(
        scope,
        output.slice(input.length).map(({ name }, index) => [name, `(${tests[index]})::DOUBLE`]),
      )
    }
    case 'group':
      return grouped(
        scope,
        operation.keys,
        operation.aggregates.map((each) => aggregateSql(each, scope)),
      )
    case 'pivot': {
      const { rows, op, value } = operation.spec
      const cells = valueTests(operation.spec.column, operation.spread, scope).map((test) =>
        aggregateSql({ op, column: value }, scope, ` FILTER (${test})`),
      )
      return grouped(scope, rows, cells)
    }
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
  { input, from, names }: SqlScope,
  columns: readonly (readonly [name: string, sql: string])[],
): string {
  const written = (exists: boolean): string[] =>
    columns.flatMap(([name, sql]) =>
      namesOf(input).includes(name) === exists ? `${sql} AS ${names.column(name)}` : [],
    )
  const replaced = written(true)
  const star = replaced.length > 0 ? `* REPLACE (${replaced.join(',\n    ')})` : '*'
  return `SELECT ${[star, ...written(false)].join(',\n    ')}\n  FROM ${from}`
}

/** A test for each value that the column has today. */
function valueTests(
  name: string,
  spread: readonly SpreadValue[],
  { input, names }: SqlScope,
): string[] {
  const { type } = columnNamed(input, name)
  return spread.map(
    ({ value }) => `${names.column(name)} IS NOT DISTINCT FROM ${sqlValue(value, type)}`,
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
  const measured = columnNamed(input, column!)
  const { type } = measured
  const isFigure = op === 'sum' || op === 'mean' || op === 'median'
  if (isFigure && type === 'number') return figureSql(op, value, measured, filter)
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
    (sql, index) => `${sql} AS ${column(output[keys.length + index].name)}`,
  )
  const select = `SELECT ${[`min(${row}) AS ${row}`, ...keys.map(column), ...computed].join(',\n    ')}\n  FROM ${from}`
  return keys.length > 0 ? `${select} GROUP BY ${keys.map(column).join(', ')}` : select
}

/** A column without any value takes the type that it has on the other side. */
function retyped(relation: string, columns: Schema, { output, names }: SqlScope): string {
  const changed = columns.flatMap(({ name, type: own }) => {
    const { type } = columnNamed(output, name)
    return type === own ? [] : `${sqlValue(null, type)} AS ${names.column(name)}`
  })
  return changed.length > 0
    ? `(SELECT * REPLACE (${changed.join(', ')}) FROM ${relation})`
    : relation
}

function appendSql(scope: SqlScope): string {
  const { row, spare } = scope.names
  const [upper, lower] = [{ from: scope.from, columns: scope.input }, scope.other!].map(
    ({ from, columns }, index) =>
      `SELECT *, ${index} AS ${spare} FROM ${retyped(from, columns, scope)}`,
  )
  const order = `row_number() OVER (ORDER BY ${spare}, ${row}) AS ${row}`
  return `SELECT * EXCLUDE (${spare}) REPLACE (${order})\n  FROM (${upper} UNION ALL BY NAME ${lower})`
}

function keyTest(key: JoinKey, { input, other, names }: SqlScope): string {
  const sides = [columnNamed(input, key.left), columnNamed(other!.columns, key.right)]
  const columns = [`l.${names.column(key.left)}`, `r.${names.column(key.right)}`]
  const [left, right] = sides.map(({ type }, side) => {
    const formula = key.formulas?.[side] ?? 'x'
    const schema = [{ name: 'x', type }]
    const sql = formulaToSql(formula, schema, () => columns[side])
    return { type: checkFormula(formula, schema), sql }
  })
  return left.type === right.type ? `${left.sql} = ${right.sql}` : 'FALSE'
}

function joinSql(spec: OperationOf<'join'>, scope: SqlScope): string {
  const { input, output, from, other, names } = scope
  const { column, row } = names
  const { how } = spec
  const right = other!.columns
  const keys = mergedKeys(spec)
  const tests = spec.keys.map((key) => keyTest(key, scope))
  const join = `FROM ${from} AS l ${JOINS[how]} ${other!.from} AS r ON ${tests.join(' AND ')}`
  if (how === 'semi' || how === 'anti') return `SELECT l.* ${join}`
  const leftColumns = input.map(({ name }, index) => {
    const key =
      how === 'right' || how === 'outer' ? keys.find(({ left }) => left === name) : undefined
    if (!key) return `l.${column(name)}`
    const { type } = output[index]
    const sides = [
      ...(input[index].type === type ? [`l.${column(name)}`] : []),
      ...(columnNamed(right, key.right).type === type ? [`r.${column(key.right)}`] : []),
    ]
    return `coalesce(${sides.join(', ')}) AS ${column(name)}`
  })
  const rightColumns = carriedNames(namesOf(right), spec).map(
    (name, index) => `r.${column(name)} AS ${column(output[input.length + index].name)}`,
  )
  const order = `row_number() OVER (ORDER BY l.${row} NULLS LAST, r.${row}) AS ${row}`
  return `SELECT ${order},\n    ${[...leftColumns, ...rightColumns].join(', ')}\n  ${join}`
}
