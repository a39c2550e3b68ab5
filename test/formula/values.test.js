import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { computeVector, filterTable } from '../../src-engine/formula/index.ts'
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { CancelFlag } from '../../src-engine/threads/cancel-flag.ts'
import { openDuckDB } from '../support/duckdb.js'
import { formulaToSql, macrosFor } from '../support/duckdb-sql.js'
import { executions, tableOf } from '../support/tables.js'

let duck
beforeAll(async () => (duck = await openDuckDB()))
afterAll(() => duck.close())

const at = (iso) => Date.parse(`${iso}Z`)
const FEBRUARY_1 = at('2024-02-01T00:00')

// prettier-ignore
test.each([
  ['number(x)', 'text', [['12', 12], [' -1.5e3 ', -1500], ['.5', 0.5], ['007', 7], ['$1,234.50', 1234.5], ['-€5', -5], ['12.5%', 12.5], ['1 234', 1234], ['Infinity', Infinity], ['1,2', null], ['NaN', null], ['0x10', null], ['1_000', null], ['', null], ['a', null]]],
  ["number(x, ',')", 'text', [['1.234,5', 1234.5], ['0,25 €', 0.25], ['1.5', null]]],
  ['date(x)', 'text', [['2024-02-01', FEBRUARY_1], ['2/1/2024', FEBRUARY_1], ['2/1/24', FEBRUARY_1], ['01.02.2024', FEBRUARY_1], ['1 Feb 2024', FEBRUARY_1], ['February 1, 2024', FEBRUARY_1], ['2024-02-01T02:00:00+02:00', FEBRUARY_1], ['2024-02-01 10:30', at('2024-02-01T10:30')], ['2024-02-01T10:30:00.250Z', at('2024-02-01T10:30:00.250')], ['2/1/2024 3:05 PM', at('2024-02-01T15:05')], ['13/02/2024', null], ['2023-02-29', null], ['epoch', null], ['12', null], ['', null]]],
  ['date(x, true)', 'text', [['1/2/2024', FEBRUARY_1], ['02/13/2024', null]]],
  ['date(x)', 'number', [[1.9, 1], [1e300, null]]],
  ['boolean(x)', 'text', [['TRUE', true], [' no', false], ['1', true], ['t', null]]],
  ['text(x)', 'number', [[1, '1'], [-0, '0'], [0.1 + 0.2, '0.30000000000000004'], [1e-5, '0.00001'], [1e-7, '1e-7'], [1e20, '100000000000000000000'], [1e21, '1e+21'], [-Infinity, '-Infinity']]],
  ['text(x)', 'date', [[FEBRUARY_1, '2024-02-01'], [FEBRUARY_1 + 1000, '2024-02-01T00:00:01Z'], [FEBRUARY_1 + 5, '2024-02-01T00:00:00.005Z']]],
  ['lower(x)', 'text', [['ΟΔΟΣ', 'οδοσ'], ['İÉ', 'ié']]],
  ['upper(x)', 'text', [['Straße', 'STRAẞE'], ['ﬁé', 'ﬁÉ']]],
  ['1 / x', 'number', [[0, null], [4, 0.25]]],
])('%s of %s, here and in SQL', async (formula, type, pairs) => {
  const plain = { names: ['x'], types: [type], rows: [...pairs.map(([input]) => [input]), [null]] }
  const expected = [...pairs, [null, null]]
  const table = tableOf(plain)
  const paired = (values) => values.map((value, row) => [plain.rows[row][0], value])
  expect(paired(readValues(computeVector(table, formula, executions[0])))).toEqual(expected)
  await duck.load('t', plain)
  const sql = formulaToSql(formula, schemaOf(table))
  const rows = await duck.rows(`${macrosFor(sql)}SELECT ${sql} FROM t ORDER BY rowid`)
  expect(paired(rows.flat())).toEqual(expected)
})

test('a slow regular expression is cancelled inside its morsel', () => {
  // Uncancelled, this one morsel takes several minutes.
  const rows = Array.from({ length: 20_000 }, (_, row) => [`${'a'.repeat(440)}${row}`])
  const table = tableOf({ names: ['x'], types: ['text'], rows })
  const cancel = new CancelFlag()
  // Between morsels the flag is read directly. So it is raised by the first check inside one.
  const { throwIfCancelled } = CancelFlag.prototype
  const check = vi.spyOn(CancelFlag.prototype, 'throwIfCancelled').mockImplementation(function () {
    throwIfCancelled.call(this)
    cancel.cancel()
  })
  onTestFinished(() => check.mockRestore())
  expect(() =>
    filterTable(table, "regex_match(x, 'a*a*[bc]')", { ...executions[0], cancel }),
  ).toThrow('cancelled')
  expect(check.mock.results.slice(0, 2)).toMatchObject([{ type: 'return' }, { type: 'throw' }])
})
