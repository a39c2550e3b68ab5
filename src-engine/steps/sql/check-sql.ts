import type { OperationOf } from '../operation.ts'
import { noExactForm } from './dialect.ts'
import { formulaSql } from './formula-sql.ts'
import type { SqlScope } from './scope.ts'

export type Guard = readonly [fails: string, message: string]

export function checkSql({ verdicts }: OperationOf<'check'>, scope: SqlScope): string {
  const { input, from, names, dialect } = scope
  const guards = verdicts.map(({ title, columns, broken, unique, min = 0, max }, index): Guard => {
    const message = `Rule ${index + 1} (${title}) fails.`
    if (broken) {
      const test = formulaSql(dialect, broken, input, names.column, 'boolean')
      return [`EXISTS (SELECT 1 FROM ${from} WHERE ${test})`, message]
    }
    if (!unique) {
      const tooMany = max === undefined ? '' : ` OR count(*) > ${max}`
      return [`(SELECT count(*) < ${min}${tooMany} FROM ${from})`, message]
    }
    const keys = columns.map(names.column)
    const filled = keys.map((key) => `${key} IS NOT NULL`).join(' OR ')
    return [repeatsSql(`${from} WHERE ${filled}`, keys), message]
  })
  return guarded(from, guards, scope)
}

/** True if two rows agree in `keys`. */
export function repeatsSql(from: string, keys: readonly string[]): string {
  return `EXISTS (SELECT 1 FROM ${from} GROUP BY ${keys.join(', ')} HAVING count(*) > 1)`
}

/** The relation's rows, unless a guard stops the query. A row of their own runs them if it is empty. */
export function guarded(from: string, guards: readonly Guard[], { dialect }: SqlScope): string {
  const fail = dialect.fail ?? noExactForm('a check')
  const cases = guards.map(
    ([fails, message]) => `WHEN ${fails}\n      THEN ${fail(dialect.literal(message, 'text'))}`,
  )
  return `SELECT * FROM ${from}
  UNION ALL SELECT t.* FROM (SELECT 1) AS one LEFT JOIN ${from} AS t ON FALSE WHERE CASE
    ${cases.join('\n    ')}
    ELSE FALSE END`
}
