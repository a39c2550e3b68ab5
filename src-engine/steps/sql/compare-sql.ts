import type { OperationOf } from '../operation.ts'
import { byAge } from '../operations/compare.ts'
import { planComparison, type SharedColumn } from '../parts/comparison-plan.ts'
import { guarded, repeatsSql, type Guard } from './check-sql.ts'
import { formulaOfValue, formulaSql } from './formula-sql.ts'
import { renumbered, type SqlScope } from './scope.ts'

export function compareSql(spec: OperationOf<'compare'>, scope: SqlScope): string {
  const { input, output, from, other, names, dialect } = scope
  const { column, row } = names
  const relations = byAge(spec, { from, columns: input }, other!)
  const { keys, values } = planComparison(relations[0].columns, relations[1].columns, spec.keys)
  const stored = ({ name }: SharedColumn, side: number): string => `${'lr'[side]}.${column(name)}`
  const compared = (each: SharedColumn, side: number): string => {
    const { type } = side === 0 ? each.older : each.newer
    return formulaOfValue(dialect, each.formulas?.[side] ?? 'x', stored(each, side), type)
  }
  const isSame = (each: SharedColumn): string =>
    `(${compared(each, 0)} IS NOT DISTINCT FROM ${compared(each, 1)})`
  const isNear = (each: SharedColumn): string => {
    const isWithin = spec.tolerance && !each.formulas && each.older.type === 'number'
    const formula = isWithin ? `coalesce(abs(a - b) <= ${spec.tolerance}, false)` : each.readsAs
    if (!formula) return isSame(each)
    const sides = [
      { ...each.older, name: 'a' },
      { ...each.newer, name: 'b' },
    ]
    const near = formulaSql(dialect, formula, sides, (name) => stored(each, name === 'a' ? 0 : 1))
    return `(${isSame(each)} OR ${near})`
  }

  const [older, newer] = relations.map((relation, side) => {
    const key = keys.map((each) => compared(each, side))
    const guard: Guard = [
      repeatsSql(`${relation.from} AS ${'lr'[side]}`, key),
      `A key repeats in the ${side === 0 ? 'older' : 'newer'} table.`,
    ]
    return guarded(relation.from, [guard], scope)
  })
  const [isAdded, isRemoved] = [`l.${row} IS NULL`, `r.${row} IS NULL`]
  const selected = [
    ...keys.map((each) => `coalesce(${compared(each, 0)}, ${compared(each, 1)})`),
    `CASE WHEN ${isAdded} THEN 'added' WHEN ${isRemoved} THEN 'removed' ELSE 'changed' END`,
    ...values.flatMap((each) => [stored(each, 0), stored(each, 1)]),
  ].map((sql, at) => `${sql} AS ${column(output[at].name)}`)
  const differs = [isAdded, isRemoved, ...values.map((each) => `NOT ${isNear(each)}`)]
  return `SELECT ${[renumbered(`l.${row} NULLS LAST, r.${row}`, scope), ...selected].join(',\n    ')}
  FROM (${older}) AS l
  FULL JOIN (${newer}) AS r
    ON ${keys.map(isSame).join(' AND ')}
  WHERE ${differs.join('\n    OR ')}`
}
