import { afterAll, expect, test } from 'vitest'
import { keyFormula } from '../../src-engine/formula/key-values.ts'
import { DataFrame } from '../../src-engine/index.ts'
import { openDuckDB } from '../support/duckdb.js'
import { formulaToSql } from '../support/duckdb-sql.js'
import { executions, tableOf } from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())

const KEY = { left: 'x', right: 'y', byValue: true }
const day = (iso) => new Date(iso)
const typeOf = ([value]) =>
  value instanceof Date ? 'date' : typeof value === 'string' ? 'text' : typeof value

/** The position in `right` of the match of each value of `left`, by DuckDB. */
async function theirMatches(left, right) {
  const sides = []
  for (const [name, values, other] of [
    ['l', left, right],
    ['r', right, left],
  ]) {
    const type = typeOf(values)
    const plain = {
      names: ['x'],
      types: [type],
      rows: values.map((value) => [type === 'date' ? +value : value]),
    }
    await duck.load(name, plain)
    const formula = keyFormula(tableOf(plain).vectors[0], typeOf(other), executions[0])
    sides.push(formulaToSql(formula, [{ name: 'x', type }], () => `${name}.x`))
  }
  return (
    await duck.rows(`SELECT r.rowid FROM l LEFT JOIN r ON ${sides.join(' = ')} ORDER BY l.rowid`)
  ).flat()
}

// prettier-ignore
test.each([
  [[501, 10001, 0, -7, 1.5, 100, 12, null], ['00501', ' 10001 ', '000', '-07', '+1.50', '100.0', '12a', ''], [0, 1, 2, 3, 4, 5, null, null]],
  [[1e-7, 0.5, 0, -5e-7, 0.1], ['0.0000001', '.50', '-0', '-0.0000005', '0.10000000000000000001', '.', '-'], [0, 1, 2, 3, null]],
  [[4111111111111111, 9007199254740992, 1], ['9007199254740993', '9007199254740992', '04111111111111111', '1.0000000000000000001'], [2, null, null]],
  [['12345678901234567890', ' ab', 'AB', ' ', '10'], ['12345678901234567891', '012345678901234567890', 'ab ', '', '1'], [1, 2, null, null, null]],
  [[day('2024-02-01'), day('2024-01-02')], ['01/02/2024', '25/02/2024'], [0, null]],
  [[day('2024-02-01'), day('2024-01-02'), day('2024-03-04')], ['01/02/2024', '2024-03-04'], [null, null, 1]],
  [[20240301, 20240302], [day('2024-03-02')], [null, 0]],
  [['20240301', '2024-03-02'], [day('2024-03-02'), day('2024-03-01')], [1, 0]],
  [[true, false], ['no', 'Yes'], [1, 0]],
  [[true, false], [2, 0], [null, 1]],
])('%j matches %j by value at %j', async (x, y, matches) => {
  const other = new DataFrame({ y, at: y.map((_, index) => index) })
  expect(new DataFrame({ x }).join(other, KEY, 'left').col('at').toArray()).toEqual(matches)
  expect(await theirMatches(x, y)).toEqual(matches)
})

test('both keys stay as they were written, so an outer join loses none', () => {
  const [left, right] = [new DataFrame({ x: [501, 9] }), new DataFrame({ y: ['00501', 'K1A 0B1'] })]
  expect([...left.join(right, KEY, 'outer')]).toEqual([
    [501, '00501'],
    [9, null],
    [null, 'K1A 0B1'],
  ])
  expect(left.previewJoin(right, KEY).leftMatched).toBe(1)
  expect(() => left.join(right, { left: 'x', right: 'y' })).toThrow('Match them by value.')
})
