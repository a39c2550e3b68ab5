import { columnNamed, namesOf } from '../../columns/schema.ts'
import { checkFormula } from '../../formula/index.ts'
import { carriedNames, mergedKeys } from '../../kernels/join/join.ts'
import type { OperationOf } from '../operation.ts'
import type { JoinKey } from '../operations/join.ts'
import { formulaOfValue } from './formula-sql.ts'
import { aliased, renumbered, type Relation, type SqlScope } from './scope.ts'

const JOINS = { inner: 'JOIN', left: 'LEFT JOIN', right: 'RIGHT JOIN', outer: 'FULL JOIN' }

export function appendSql(scope: SqlScope): string {
  const { input, output, from, other, names, dialect } = scope
  const { column, row, spare } = names
  function side({ from: relation, columns }: Relation, place: number): string {
    const types = new Map(columns.map(({ name, type }) => [name, type]))
    // A column whose type differs from the result's has no value, like one that is not there.
    const values = output.map(({ name, type }) =>
      aliased(types.get(name) === type ? column(name) : dialect.literal(null, type), column(name)),
    )
    return `SELECT ${[`${place} AS ${spare}`, row, ...values].join(', ')} FROM ${relation}`
  }
  const order = renumbered(`${spare}, ${row}`, scope)
  return `SELECT ${[order, ...namesOf(output).map(column)].join(', ')}
  FROM (${side({ from, columns: input }, 0)}
    UNION ALL ${side(other!, 1)})`
}

export function joinSql(spec: OperationOf<'join'>, scope: SqlScope): string {
  const { input, output, from, other, names } = scope
  const { column, row } = names
  const { how } = spec
  const right = other!.columns
  const keys = mergedKeys(spec)
  const test = spec.keys.map((key) => keyTest(key, scope)).join(' AND ')
  if (how === 'semi' || how === 'anti') {
    const exists = `EXISTS (SELECT 1 FROM ${other!.from} AS r WHERE ${test})`
    return `SELECT * FROM ${from} AS l WHERE ${how === 'anti' ? 'NOT ' : ''}${exists}`
  }
  const join = `FROM ${from} AS l ${JOINS[how]} ${other!.from} AS r ON ${test}`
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
  const order = renumbered(`l.${row} NULLS LAST, r.${row}`, scope)
  return `SELECT ${order},\n    ${[...leftColumns, ...rightColumns].join(', ')}\n  ${join}`
}

function keyTest(key: JoinKey, { input, other, names, dialect }: SqlScope): string {
  const sides = [columnNamed(input, key.left), columnNamed(other!.columns, key.right)]
  const columns = [`l.${names.column(key.left)}`, `r.${names.column(key.right)}`]
  const [left, right] = sides.map(({ type }, side) => {
    const formula = key.formulas?.[side] ?? 'x'
    const sql = formulaOfValue(dialect, formula, columns[side], type)
    return { type: checkFormula(formula, [{ name: 'x', type }]), sql }
  })
  return left.type === right.type ? `${left.sql} = ${right.sql}` : 'FALSE'
}
