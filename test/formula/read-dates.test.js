import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { DATE_READINGS } from '../../src-engine/columns/date-readings.ts'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { computeVector, reviewDates } from '../../src-engine/formula/index.ts'
import { DataFrame, Octopus } from '../../src-engine/index.ts'
import { readTable } from '../../src-engine/io/read-table.ts'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { surveyReadings } from '../../src-engine/kernels/survey-readings.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { pipelineToSql } from '../../src-engine/steps/sql/to-sql.ts'
import { openDuckDB } from '../support/duckdb.js'
import { formulaToSql } from '../support/duckdb-sql.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { executions, rowsOf, tableOf } from '../support/tables.js'

const [execution] = executions
const duck = await openDuckDB()
const pathOf = scratchFolder()
afterAll(() => duck.close())

const plain = (type, values) => ({ names: ['x'], types: [type], rows: values.map((x) => [x]) })
const column = (values) => tableOf(plain(typeof values[0] === 'string' ? 'text' : 'number', values))
const at = (iso) => iso && Date.parse(iso)

// prettier-ignore
const CASES = [
  ['year', [[1955, '1955-01-01'], [2024, '2024-01-01'], [1955.5, null], [20240301, null], [0, null]]],
  ['yyyymm', [[202403, '2024-03-01'], [199912, '1999-12-01'], [202413, null]]],
  ['yyyymmdd', [[20240301, '2024-03-01'], [20240229, '2024-02-29'], [20230229, null], [1955, null]]],
  ['yyyymmddhh', [[2024030114, '2024-03-01T14:00Z'], [2024030100, '2024-03-01'], [2024030124, null]]],
  ['yyyymmddhhmm', [[202403011430, '2024-03-01T14:30Z'], [202403011460, null], [202403010000, '2024-03-01']]],
  ['yyyymmddhhmmss', [[20240301143059, '2024-03-01T14:30:59Z'], [20240301143060, null], [20240301000000, '2024-03-01']]],
  ['excel', [[45352, '2024-03-01'], [45352.75, '2024-03-01T18:00Z'], [59, '1900-02-28'], [60, null], [61, '1900-03-01'], [0, null]]],
  ['seconds', [[1711953000, '2024-04-01T06:30Z'], [1711953000.123, '2024-04-01T06:30:00.123Z'], [-473385600, '1955-01-01'], [1711953000000, null]]],
  ['milliseconds', [[1711953000123, '2024-04-01T06:30:00.123Z']]],
  ['microseconds', [[1711953000123999, '2024-04-01T06:30:00.123Z']]],
  ['nanoseconds', [[1711953000123e6, '2024-04-01T06:30:00.123Z'], [1711953000001e6, '2024-04-01T06:30:00.001Z']]],
]

test.each(CASES)('%s is guessed and read, from numbers and from digits', (reading, pairs) => {
  for (const spell of [Number, String]) {
    const table = column(pairs.map(([value]) => spell(value)))
    expect(surveyReadings(table.vectors[0], execution).likeliest).toBe(reading)
    const dates = computeVector(table, `date_from(x, '${reading}')`, execution)
    expect(readValues(dates)).toEqual(pairs.map(([, iso]) => at(iso)))
  }
})

test('DuckDB reads every number alike', async () => {
  const near = fc.constantFrom(...CASES.flatMap(([, pairs]) => pairs.map(([value]) => value)))
  const moved = fc.tuple(near, fc.integer({ min: -99, max: 99 })).map(([value, by]) => value + by)
  const any = fc.oneof(near, moved, moved, fc.double({ noNaN: true }), fc.integer())
  const numbers = fc.sample(any, { seed: 4, numRuns: 1500 })
  const texts = [...numbers.map(String), ' 1955 ', '1955a', '', '02024', null]
  for (const given of [plain('number', numbers), plain('text', texts)]) {
    await duck.load('t', given)
    for (const reading of DATE_READINGS) {
      const formula = `date_from(x, '${reading}')`
      const sql = formulaToSql(formula, [{ name: 'x', type: given.types[0] }])
      const theirs = await duck.rows(`SELECT epoch_ms(${sql}) FROM t ORDER BY rowid`)
      expect(theirs.flat(), reading).toEqual(
        readValues(computeVector(tableOf(given), formula, execution)),
      )
    }
  }
})

test('a step fails on values that do not fit its reading, and without one takes milliseconds', () => {
  const step = { kind: 'changeType', column: 'x', type: 'date', onFailure: 'fail' }
  const run = (values, more) =>
    rowsOf(applyStep(column(values), { ...step, ...more }, { execution })).flat()
  expect(run([1955, 20240301])).toEqual([1955, 20240301])
  expect(() => run([1955, 20240301], { reading: 'year' })).toThrow('such as 20240301')
  expect(run(['45352', '02/03/2024'], { reading: 'excel', dayFirst: true })).toEqual(
    ['2024-03-01', '2024-03-02'].map(at),
  )
  expect(run([501, -7, 1.5, 123456], { type: 'text', digits: 5 })).toEqual([
    '00501',
    '-7',
    '1.5',
    '123456',
  ])
})

test.each([
  ['date(x)', [1955], "date_from(x, 'year')"],
  ['year(DATE((x + 1) * 1)) - 1', [1711953000], "year(date_from((x + 1) * 1, 'seconds')) - 1"],
  [
    "date(x) between '2024-01-01' and date(x)",
    [20240301],
    "date_from(x, 'yyyymmdd') between '2024-01-01' and date_from(x, 'yyyymmdd')",
  ],
  [
    'not (date(x) in (date(1955)))',
    [1955],
    "not (date_from(x, 'year') in (date_from(1955, 'year')))",
  ],
  ['date(x, true)', ['20240301', '1/2/2024'], "coalesce(date_from(x, 'yyyymmdd'), date(x, true))"],
  ['date(x * 1000)', [1711953000], 'date(x * 1000)'],
  ['date(x)', ['2024-03-01'], 'date(x)'],
])('%s over %j is meant as %s', (formula, values, meant) => {
  expect(reviewDates(formula, column(values), execution).formula).toBe(meant)
})

test('the library keeps milliseconds, warns of 1970, and takes a reading', () => {
  const frame = (x) => new DataFrame({ x })
  const codes = ({ warnings }) => warnings.map(({ code }) => code)
  const unread = frame([1955, 2001]).cast('x', 'date')
  expect([...unread].flat()).toEqual([new Date(1955), new Date(2001)])
  expect(unread.warnings).toEqual([
    { code: 'dates-in-1970', message: expect.stringContaining("reading: 'year'") },
  ])
  expect(codes(frame([1955]).with_columns({ name: 'y', expr: 'year(date(x))' }))).toEqual([
    'dates-in-1970',
  ])
  expect(codes(frame([1711953000123, 5]).cast('x', 'date'))).toEqual([])
  const read = frame([20240301, 7]).cast('x', 'date', { reading: 'yyyymmdd' })
  expect([[...read].flat(), codes(read)]).toEqual([[new Date('2024-03-01'), null], ['cast']])
  expect(() => frame([1]).cast('x', 'date', { reading: 'days' })).toThrow('reading')
})

test.each(['csv', 'json', 'xlsx', 'parquet', 'arrow'])(
  'a %s column is read as dates',
  async (format) => {
    const path = pathOf(`days.${format}`)
    await writeTable(column([20240301, 19991231, 5]), path, { format }, execution)
    const frame = await Octopus.read(path, { dateReadings: { x: 'yyyymmdd' } })
    expect([...frame].flat()).toEqual([new Date('2024-03-01'), new Date('1999-12-31'), null])
    expect(frame.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('1 of the values, such as "5"'),
    ])
  },
)

test('the SQL reads such columns too', async () => {
  const [csv, parquet] = ['sql.csv', 'sql.parquet'].map((name) => pathOf(name))
  writeFileSync(csv, 'x,day\n1711953000,2024-03-01\nNA,2024-03-02\n')
  await writeTable(column([1711953000, null]), parquet, { format: 'parquet' }, execution)
  const overrides = { dateReadings: { x: 'seconds' } }
  for (const path of [csv, parquet]) {
    const source = { path, overrides, ...(await readTable(path, { overrides, execution })) }
    const rows = await duck.rows(pipelineToSql({ source, stages: [] }, execution).text)
    expect(rows).toEqual(rowsOf(source.table))
    expect(rows.map(([x]) => x)).toEqual([1711953000000, null])
  }
})
