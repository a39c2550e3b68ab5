import { expect, test } from 'vitest'
import { meaningOf } from '../../../../src-renderer/features/filter/dates/comparison.ts'
import {
  presetsOfData,
  presetsOfToday,
} from '../../../../src-renderer/features/filter/dates/presets.ts'
import { readPeriod } from '../../../../src-renderer/format/read-period.ts'
import { describeCondition } from '../../../../src-renderer/features/filter/describe.ts'

const NOW = new Date(2024, 2, 1, 0, 5)
const WHEN = { name: 'when', type: 'date', resolution: 'second' }

// prettier-ignore
test.each(Object.entries({
  '2001': [' 2001 ', '2001年'],
  '2001-Q2': ['Q2 2001', '2001 q2', '2001Q2'],
  '2001-03': ['2001-3', '2001/03', '3/2001', '03.2001', 'March 2001', 'mar-2001', '2001 March', 'Mar. 2001'],
  '2001-09': ['Sept 2001'],
  '2001-03-15': [
    '2001-3-15', '2001/03/15', '20010315', '15 Mar 2001', '15-MAR-2001', '15Mar2001', 'March 15, 2001',
    'Thu, 15th of March 2001', '3/15/2001', '15/3/2001', '15.3.2001', '2001年3月15日', '2001 03 15', '2001 Mar 15',
  ],
  '2001-04-03': ['03.04.2001', '3. April 2001'],
  '2001-08-01': ['August 1st 2001'],
  '2001-03-03': ['3/3/2001'],
  '2024-02-29': ['yesterday', '29 feb 2024'],
  '2001-03-15 09': ['2001-03-15 9', '2001-03-15T09', '15 Mar 2001 9am', '15 March 2001 at 9 a.m.', '15.3.2001 9h'],
  '2001-03-15 00:30': ['March 15, 2001, 12:30 AM', '15.3.2001 0h30'],
  '2001-03-15 12:30:05': ['3/15/2001 12:30:05pm'],
  '2001-03-15 09:30:05.250Z': ['2001-03-15T09:30:05.250000Z', '2001-03-15 09:30:05,250 UTC'],
  '2001-03-15 09:30-07:00': ['2001-03-15T09:30-0700', '2001-03-15 9:30 GMT-07'],
  '2024-03-01 17': ['today 5pm'],
}))('%s can be typed in many ways', (period, forms) => {
  for (const form of [period, ...forms]) expect(readPeriod(form, NOW), form).toEqual({ period })
})

test.each([
  ['03/04/2001', 'This could be 4 March 2001 or 3 April 2001. Type 2001-03-04 or 2001-04-03.'],
  ['3-4-2001 10:00', 'This could be'],
  ['15 Mar 01', 'all four digits'],
  ['3/4/01', 'all four digits'],
  ['March', 'Give the year'],
  ['2001-02-29', 'February 2001 has 28 days'],
  ['2001-02-29 10:00', 'February 2001 has 28 days'],
  ['2001-13', 'no month 13'],
  ['2001-03-00', 'no day 0'],
  ['2001-03-15 24:00', 'Hours run from 0 to 23'],
  ['2001-03-15 10:61', 'from 0 to 59'],
  ['2001-03-15 13pm', 'run to 12'],
  ['2001-03-15 10:00:00.0001', 'millisecond'],
  ['2001-03-15 10:00+25:00', 'zone'],
  ...['soon', '2001-2002', 'March 2001 10', '2001-03 10:00', '10:30', '984614400', '-'].map(
    (text) => [text, 'not a date'],
  ),
])('%s is refused', (text, reason) => {
  expect(readPeriod(text, NOW)).toEqual({ problem: expect.stringContaining(reason) })
})

test.each([
  ['2001-03-15', '2001-03', false],
  ['2001-03', '2001-03-01', false],
  ['2001-06-30', '2001-Q2', false],
  ['2001-Q2', '2001-03-31 23', true],
  ['2001-03-16', '2001-03-15', true],
])('a range from %s to %s is backwards: %s', (from, to, refused) => {
  const { problem } = meaningOf({ operator: 'between', column: 'when', from, to }, WHEN)
  expect(problem !== undefined).toBe(refused)
})

test('presets are fixed periods', () => {
  const ends = (presets) => presets.map(({ from, to }) => (to ? `${from}/${to}` : from)).join(' ')
  expect(ends(presetsOfToday('2024-01-03'))).toBe(
    '2024-01-03 2024-01-02 2023-12-28/2024-01-03 2023-12-05/2024-01-03 2024-01 2023-12 2024 2023',
  )
  expect(presetsOfData('2000-12-31', '2001-03-02').map(ends)).toEqual([
    '2000-12-31 2001-03-02 2001-02-24/2001-03-02 2001-02-01/2001-03-02',
    '2000-12 2001-01 2001-02 2001-03',
  ])
  expect(ends(presetsOfData('1999-12-31', '2001-03-02')[1])).toBe('1999 2000 2001')
})

test('a step tells a day from its midnight', () => {
  const said = (fields, column = WHEN) => describeCondition({ column: 'when', ...fields }, [column])
  const day = { operator: 'equals', value: '2001-03-15' }
  expect(said({ ...day, periods: true })).toBe('when is 15 March 2001')
  expect(said(day)).toBe('when is 2001-03-15 00:00:00')
  expect(said({ operator: 'in', values: [Date.UTC(2001, 2, 15)] })).toBe(said(day))
  expect(said(day, { ...WHEN, resolution: 'day' })).toBe('when is 2001-03-15')
})
