import { afterAll, beforeAll, expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { computeVector, filterTable } from '../../src-engine/formula/index.ts'
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { openDuckDB } from '../support/duckdb.js'
import { formulaToSql } from '../support/duckdb-sql.js'
import { executions, tableOf } from '../support/tables.js'
import { CHANGES, clockText, instantsNear } from '../support/zones.js'

const NEW_YORK = 'America/New_York'
let duck
beforeAll(async () => (duck = await openDuckDB()))
afterAll(() => duck.close())

const plainOf = (times) => ({ names: ['t'], types: ['date'], rows: times.map((time) => [time]) })
function zoned(times, zone) {
  const table = tableOf(plainOf(times))
  return { ...table, vectors: [{ ...table.vectors[0], zone }] }
}
const valuesOf = (table, formula, execution = executions[0]) =>
  readValues(computeVector(table, formula, execution))

/** DuckDB's own answer, with `z` an instant and the session in the zone. */
const NATIVE = {
  ...Object.fromEntries(
    ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'].map((part) => [
      `${part}(t)`,
      `${part}(z)`,
    ]),
  ),
  'weekday(t)': 'isodow(z)',
  'day_of_year(t)': 'dayofyear(z)',
  "format_date(t, '%a %d %b %H:%M')": "strftime(z, '%a %d %b %H:%M')",
  "date_add('hour', 5, t)": 'z + INTERVAL 5 HOUR',
  "format_date(date_add('day', -1, t), '%d %H:%M')": "strftime(z - INTERVAL 1 DAY, '%d %H:%M')",
  "format_date(date_add('month', 7, t), '%m-%d %H:%M')":
    "strftime(z + INTERVAL 7 MONTH, '%m-%d %H:%M')",
  "date_trunc('month', t)": "date_trunc('month', z)",
  "date_trunc('minute', t)": "date_trunc('minute', z)",
}
const OTHERS = [
  ...['year', 'week', 'day', 'hour'].map((unit) => `date_trunc('${unit}', t)`),
  "date_add('day', 1, t)",
  "date_add('day', minute(t) / 30, t)",
  "date_diff('day', '2000-01-01', t)",
  "date_diff('hour', date_trunc('day', t), t)",
  "assume_zone(t, 'Europe/London')",
  "assume_zone(assume_zone(t, 'UTC'), 'America/Havana')",
  "hour(to_zone(t, 'Asia/Kolkata'))",
  "concat('at ', t)",
  "greatest(t, '2024-03-10 02:30')",
]

test.each(Object.keys(CHANGES))('in %s, formulas and their SQL agree with DuckDB', async (zone) => {
  const times = [...instantsNear(zone), null]
  const table = zoned(times, zone)
  await duck.load('times', plainOf(times))
  const ask = async (sql) =>
    (await duck.rows(`SELECT ${sql} FROM (SELECT t, timezone('UTC', t) AS z FROM times)`)).flat()
  for (const [index, formula] of [...Object.keys(NATIVE), ...OTHERS].entries()) {
    const ours = valuesOf(table, formula, executions[index % executions.length])
    await duck.connection.run("SET TimeZone = 'Asia/Tokyo'")
    expect(ours, formula).toEqual(await ask(formulaToSql(formula, schemaOf(table))))
    // DuckDB counts the day that Samoa skipped differently.
    if (!NATIVE[formula] || (zone === 'Pacific/Apia' && formula.includes("'day'"))) continue
    await duck.connection.run(`SET TimeZone = '${zone}'`)
    expect(ours, formula).toEqual(await ask(NATIVE[formula]))
  }
})

test.each(Object.keys(CHANGES))('a day of %s starts at its first instant', (zone) => {
  const times = instantsNear(zone)
  const dayOf = (instant) => clockText(instant, zone).slice(0, 10)
  for (const [row, start] of valuesOf(zoned(times, zone), "date_trunc('day', t)").entries()) {
    expect(dayOf(start)).toBe(dayOf(times[row]))
    expect(dayOf(start - 1) < dayOf(start)).toBe(true)
  }
})

test('an hour that comes twice is two hours, and adding no days stays in it', () => {
  const times = ['2024-11-03T05:30Z', '2024-11-03T06:30Z'].map(Date.parse)
  const table = zoned(times, NEW_YORK)
  expect(valuesOf(table, "text(date_trunc('hour', t))")).toEqual([
    '2024-11-03T01:00:00-04:00',
    '2024-11-03T01:00:00-05:00',
  ])
  expect(valuesOf(table, "date_add('day', 0, t)")).toEqual(times)
  expect(valuesOf(table, "date_diff('hour', '2024-11-03', '2024-11-04')")).toEqual([24, 24])
  expect(valuesOf(table, "date_diff('hour', date_trunc('day', t), '2024-11-04')")).toEqual([25, 25])
})

test.each([
  ["t >= '2024-04-01'", [2]],
  ["t >= date('2024-04-01')", [2]],
  ["t >= parse_date('01/04/2024', '%d/%m/%Y')", [2]],
  ["t >= date_add('day', 1, '2024-03-31')", [2]],
  ["t >= '2024-04-01T00:00Z'", [1, 2]],
  ["t >= date('2024-03-31T20:00-04:00')", [1, 2]],
  ['t >= date(1711929600000)', [1, 2]],
  ["t between '2024-03-31' and '2024-03-31 23:59'", [0, 1]],
  ["t in ('2024-03-31 23:30', '2024-03-31T12:00Z')", [0, 1]],
])('a written time is local unless it has an offset: %s', (formula, rows) => {
  const times = ['2024-03-31T12:00Z', '2024-04-01T03:30Z', '2024-04-01T04:00Z'].map(Date.parse)
  const { vectors } = filterTable(zoned(times, NEW_YORK), formula, executions[0])
  expect(readValues(vectors[0])).toEqual(rows.map((row) => times[row]))
})

test('a column of plain days means local days, and one of times stays instants', () => {
  const row = ['2024-04-01T03:30Z', '2024-03-31', '2024-04-01T01:30Z'].map(Date.parse)
  const plain = tableOf({ names: ['t', 'due', 'other'], types: Array(3).fill('date'), rows: [row] })
  const table = {
    ...plain,
    vectors: plain.vectors.with(0, { ...plain.vectors[0], zone: NEW_YORK }),
  }
  expect(valuesOf(table, "date_trunc('day', t) = due")).toEqual([true])
  expect(valuesOf(table, 'text(if(false, t, due))')).toEqual(['2024-03-31'])
  expect(valuesOf(table, "text(to_zone(due, 'America/Los_Angeles'))")).toEqual(['2024-03-31'])
  expect(valuesOf(table, "date_diff('hour', other, t)")).toEqual([2])
})

test('an unknown zone is a mistake in the formula', () => {
  expect(() => valuesOf(zoned([0]), "to_zone(t, 'EST')")).toThrow('There is no time zone "EST"')
})
