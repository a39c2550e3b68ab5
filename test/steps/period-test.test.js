import { expect, test } from 'vitest'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { executions, rowsOf, tableOf } from '../support/tables.js'

function kept(times, condition, type = 'date', zone) {
  const table = tableOf({ names: ['at'], types: [type], rows: times.map((time) => [time]) })
  const conditions = [{ column: 'at', periods: true, ...condition }]
  const [step] = stepsSchema.parse([
    { id: 'id', enabled: true, kind: 'filter', match: 'all', conditions },
  ])
  return rowsOf(
    applyStep({ ...table, vectors: [{ ...table.vectors[0], zone }] }, step, {
      execution: executions[0],
    }),
  ).flat()
}

test.each([
  ['2000', '2000-01-01', '2001-01-01'],
  ['0099', '0099-01-01', '0100-01-01'],
  ['9999', '9999-01-01', '+010000-01-01'],
  ['2000-Q4', '2000-10-01', '2001-01-01'],
  ['2000-02', '2000-02-01', '2000-03-01'],
  ['1969-12-31', '1969-12-31', '1970-01-01'],
  ['2000-02-29 23', '2000-02-29T23:00Z', '2000-03-01'],
  ['2000-02-29T00:00', '2000-02-29', '2000-02-29T00:01Z'],
  ['2000-02-29 09:30:00', '2000-02-29T09:30Z', '2000-02-29T09:30:01Z'],
  ['2000-02-29 09:30:00.5', '2000-02-29T09:30:00.500Z', '2000-02-29T09:30:00.600Z'],
  ['2000-02-29 23-07:00', '2000-03-01T06:00Z', '2000-03-01T07:00Z'],
])('%s is everything from %s until %s', (value, start, end) => {
  const times = [Date.parse(start), Date.parse(end)].flatMap((edge) => [edge - 1, edge])
  const [before, first, last, after] = times
  const expected = {
    equals: [first, last],
    notEquals: [before, after, null],
    less: [before],
    lessOrEqual: [before, first, last],
    greater: [after],
    greaterOrEqual: [first, last, after],
  }
  for (const [operator, rows] of Object.entries(expected))
    expect(kept([...times, null], { operator, value }), operator).toEqual(rows)
  expect(kept(times, { operator: 'between', from: value, to: value })).toEqual([first, last])
  expect(kept(times, { operator: 'between', from: before, to: value, excludeEnd: true })).toEqual([
    before,
  ])
})

test.each([
  ['America/New_York', '2024-03-10', 23],
  ['America/New_York', '2024-11-03', 25],
  ['America/New_York', '2024-11-03 01', 2],
  ['America/New_York', '2024-03-10 02', 0],
  ['America/New_York', '2024-03-10 01', 1],
  ['America/Havana', '2024-03-10', 23],
  ['Asia/Tokyo', '2024-03', 744],
])('in %s, %s has %i hours', (timeZone, value, hours) => {
  const times = Array.from({ length: 7000 }, (_, hour) => Date.UTC(2024, 1, 20, hour))
  const clock = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' })
  const rows = kept(times, { operator: 'equals', value }, 'date', timeZone)
  expect(rows).toHaveLength(hours)
  for (const time of rows) expect(clock.format(time).slice(0, value.length)).toBe(value)
})

test('without the field, a day is still its midnight', () => {
  const times = [0, 1000]
  expect(kept(times, { operator: 'equals', value: '1970-01-01', periods: undefined })).toEqual([0])
})

test('what is no period, or no date column, is refused', () => {
  for (const value of ['2001-02-29', '2001-13', 'March 2001', '2001-03-15 24', ''])
    expect(() => kept([0], { operator: 'equals', value })).toThrow('is not a period')
  expect(() => kept(['2001'], { operator: 'equals', value: '2001' }, 'text')).toThrow('date')
})
