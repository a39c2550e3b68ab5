import { afterAll, expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { computeVector } from '../../src-engine/formula/index.ts'
import { DUCKDB } from '../../src-engine/steps/sql/dialects/duckdb/index.ts'
import { formulaSql } from '../../src-engine/steps/sql/formula-sql.ts'
import { sqlName } from '../../src-engine/steps/sql/quote.ts'
import { openDuckDB } from '../support/duckdb.js'
import { executions, tableOf } from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())

const day = (iso) => Date.parse(iso)

// prettier-ignore
test.each([
  ['duration(x)', 'text', [
    ['8:15', 29_700], [' 08:15:30 ', 29_730], ['8:15 PM', 72_900], ['12:05 a.m.', 300], ['12pm', 43_200],
    ['36:00', 129_600], ['-0:30', -1800], ['1:02.5', 62.5], ['0:00:01.1', 1.1], ['2 days, 1:00:00', 176_400],
    ['1h 30m', 5400], ['1.1 hours', 3960], ['45 min', 2700], ['PT1H30M', 5400], ['P1DT2S', 86_402],
    ['P1M', null], ['8', null], ['8:75', null], ['13:00 pm', null], ['-1 day, 23:00:00', null], ['-', null], ['', null], [null, null],
  ]],
  ["duration(x, 'minute')", 'text', [['3:45', 225], ['1:03:45', 3825], ['3:45 am', 13_500]]],
  ["duration(x, 'hour')", 'number', [[1.1, 3960], [-0.25, -900], [null, null]]],
  ['iso_year(x)', 'date', [[day('2024-12-30'), 2025], [day('2021-01-03'), 2020], [day('2021-01-04'), 2021]]],
  ['title(x)', 'text', [["IT'S 2ND street-élan", "It's 2nd Street-Élan"], ['', ''], [null, null]]],
  ['PROPER(x)', 'text', [["o'neil 2nd", "O'Neil 2Nd"], [' 🐙a', ' 🐙A']]],
  ['=LEN(x)', 'number', [[501, 3], [null, null]]],
  ['=CONCATENATE(LEFT(x), MID(x, 2, 2), "-", RIGHT(x), 1)', 'text', [['abcde', 'abc-e1']]],
  ['SUBSTITUTE(x, "a", "o")', 'text', [['banana', 'bonono']]],
  ['IFNA(x, 0) + IFERROR(1 / x, 10) + INT(POWER(x, 2))', 'number', [[-0.5, -2.5], [0, 10]]],
  ['(=IF(AND(x > 1, OR(x < 3, x > 8)), 1, 0)) = 1 or ISBLANK(x)', 'number', [[2, true], [5, false], [9, true], [null, true]]],
])('%s of %s, in the engine and in DuckDB', async (formula, type, cases) => {
  const plain = { names: ['x'], types: [type], rows: cases.map(([value]) => [value]) }
  const table = tableOf(plain)
  const expected = cases.map(([, result]) => result)
  expect(readValues(computeVector(table, formula, executions[0]))).toEqual(expected)
  await duck.load('t', plain)
  const query = `SELECT ${formulaSql(DUCKDB, formula, schemaOf(table), sqlName)} FROM t ORDER BY rowid`
  expect((await duck.rows(DUCKDB.preamble(query) + query)).flat()).toEqual(expected)
})
