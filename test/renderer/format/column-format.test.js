import { expect, test } from 'vitest'
import { countMatches } from '../../../src-engine/queries/count-matches.ts'
import { applyStep } from '../../../src-engine/steps/apply-step.ts'
import { readTyped } from '../../../src-renderer/features/edit/read-typed.ts'
import { searchConditions } from '../../../src-renderer/features/table/search-conditions.ts'
import { distinctNames, splitName } from '../../../src-renderer/format/tab-names.ts'
import { exactText, formatterFor, formatterOf } from '../../../src-renderer/format/value.ts'
import { formatsMadeBy } from '../../../src-renderer/state/inherited-formats.ts'
import { executions, rowsOf, seededRandom, tableOf } from '../../support/tables.js'

test('the search, and the filter made from it, find what the grid shows', async () => {
  const random = seededRandom(5)
  const pick = (...list) => list[Math.floor(random() * list.length)]
  const [execution] = executions
  for (let round = 0; round < 450; round++) {
    const column = { name: 'x', type: pick('number', 'number', 'date') }
    const make = () =>
      column.type === 'date'
        ? Date.UTC(2024, 0, 1 + Math.floor(random() * 400)) + pick(0, 3_600_000, 45_296_789)
        : pick(1, -1) *
          pick(
            35,
            1.005,
            999.9996,
            0.0004,
            0.5,
            Number((random() * 10 ** pick(1, 4, 8)).toFixed(pick(0, 1, 5))),
          )
    const below = (count) => () => 1 + Math.floor(random() * count)
    const said =
      round % 3 === 0 &&
      pick(
        ...(column.type === 'date'
          ? [
              [{ named: 'month' }, () => Date.UTC(2023, below(30)())],
              [{ named: 'quarter' }, () => Date.UTC(2023, 3 * below(9)())],
              [{ named: 'week' }, () => Date.UTC(2024, 0, 1 + 7 * below(60)())],
            ]
          : [
              [{ clock: pick('h:mm', 'h:mm:ss', 'h:mm AM') }, () => pick(make(), below(200_000)())],
              [{ named: 'weekday', short: pick(true, false) }, below(7)],
              [{ named: 'monthOfYear', short: pick(true, false) }, below(12)],
              [{ named: 'dayOfYear' }, below(366)],
            ]),
      )
    const values = Array.from({ length: 20 }, said ? said[1] : make)
    const format = said
      ? said[0]
      : column.type === 'date'
        ? { pattern: pick('%d/%m/%Y', '%b %d, %Y', '%Y-%m-%d') + pick('', ' %H:%M:%S') }
        : {
            decimals: pick(0, 1, 2, 3),
            grouped: pick(true, false),
            decimalComma: pick(true, false),
            ...pick({}, { percent: true }, { prefix: '$' }, { suffix: ' kr' }),
          }
    const shown = (value) => formatterOf(format, column)(value).text
    const text =
      shown(values[0])
        .slice(pick(0, 0, 1, 3))
        .slice(0, pick(3, 6, 30)) || '5'
    const forms = (value) => [
      exactText(value, column),
      shown(value),
      formatterOf({ ...format, grouped: false }, column)(value).text,
    ]
    const expected = values.filter((value) =>
      forms(value).some((form) => form.toLowerCase().includes(text.toLowerCase())),
    )
    const table = tableOf({
      names: ['x'],
      types: [column.type],
      rows: [...values, null].map((value) => [value]),
    })
    const about = JSON.stringify({ text, format })
    expect(await countMatches({ table, text, formats: [format] }, execution), about).toBe(
      expected.length,
    )
    const step = {
      kind: 'filter',
      match: 'any',
      conditions: searchConditions(text, [column], [format]),
    }
    expect(rowsOf(applyStep(table, step, { execution })).flat(), about).toEqual(expected)
  }
})

test('computed numbers line up, and none looks like zero', () => {
  const values = [8 / 27, 1 / 116, 2 / 3, 10 / 7, 1 / 30_000]
  const format = formatterFor({ name: 'share', type: 'number' }, values)
  expect(values.map((value) => format(value).text)).toEqual([
    '0.2963',
    '0.0086',
    '0.6667',
    '1.4286',
    '0.00003333',
  ])
})

test('tabs of one name are told apart', () => {
  const paths = ['/a/2015/out/x.csv', '/a/2016/out/x.csv', '/a/2016/out/x.csv', '/a/y.csv']
  const tabs = paths.map((path) => ({ path, name: path.slice(-5) }))
  expect(distinctNames(tabs)).toEqual(['x.csv (2015)', 'x.csv (2016)', 'x.csv (2016) (2)', 'y.csv'])
  const long = ['north', 'south'].map(
    (side) => `quarterly report for the ${side} region, final version.csv`,
  )
  expect(splitName(long[0], long)[1]).toMatch(/^.{6}north/)
})

test.each([
  [{ decimals: 1, grouped: true, decimalComma: true, suffix: ' €' }, -1234.56, '-1.234,6 €'],
  [{ decimals: 2, grouped: true }, -0.004, '0.00'],
  [{ clock: 'h:mm' }, 90_030, '25:00'],
  [{ clock: 'h:mm:ss' }, -59.5, '-0:01:00'],
  [{ clock: 'h:mm AM' }, 43_500, '12:05 PM'],
  [{ named: 'monthOfYear', short: true }, 9, 'Sep'],
  [{ named: 'dayOfYear' }, 75, 'Day 75'],
])('%j shows %d as %s', (format, value, text) => {
  expect(formatterOf(format, { name: 'x', type: 'number' })(value).text).toBe(text)
})

test('a decimal comma is typed as it is shown, and a doubtful point is refused', () => {
  const format = { decimals: 2, grouped: true, decimalComma: true }
  const read = (text) => readTyped(text, { name: 'x', type: 'number' }, format)
  expect(['1.234,5', '1,234', '1.5', '0.125'].map((text) => read(text).value)).toEqual([
    1234.5, 1.234, 1.5, 0.125,
  ])
  expect(read('1.234').problem).toContain('Type 1234 or 1,234.')
})

test('amounts take the format of their column, and counts do not', () => {
  const dollars = { decimals: 0, grouped: true, prefix: '$' }
  const columnsOf = (names) => names.map((name) => ({ name, type: 'number' }))
  const [aggregate, ...moreAggregates] = ['sum', 'count', 'mean'].map((op) => ({
    op,
    column: 'pay',
  }))
  const step = { kind: 'pivot', keys: [{ column: 'k' }], aggregate, moreAggregates }
  const made = formatsMadeBy(
    step,
    { inputColumns: columnsOf(['k', 'pay']) },
    columnsOf([...'kabcdef']),
    [['pay', dollars]],
  )
  const cents = { ...dollars, decimals: 2 }
  expect(Object.fromEntries(made)).toEqual({ a: dollars, c: cents, d: dollars, f: cents })
})
