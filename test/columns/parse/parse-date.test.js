import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatDate } from '../../../src-engine/columns/format-value.ts'
import { parseText } from '../../../src-engine/columns/parse/bytes.ts'
import { parseDateText, parseIsoDate } from '../../../src-engine/columns/parse/parse-date.ts'

test('reads back every date that Date can write', () => {
  const times = fc.oneof(
    fc.integer({ min: -8.64e15, max: 8.64e15 }),
    fc.integer({ min: -3e12, max: 5e12 }),
  )
  const readsBack = (time) => {
    expect(parseText(new Date(time).toISOString(), parseIsoDate)).toBe(time)
    expect(parseDateText(formatDate(time))).toBe(time)
  }
  fc.assert(fc.property(times, readsBack), { seed: 4, numRuns: 3000 })
})

test.each([
  ['2024/3/5', '2024-03-05T00:00Z'],
  ['2024.03.05 7:08', '2024-03-05T07:08Z'],
  ['2024年3月5日', '2024-03-05T00:00Z'],
  ['3/5/2024 12:30 AM', '2024-03-05T00:30Z'],
  ['3/5/24 12:30:15 pm', '2024-03-05T12:30:15Z'],
  ['3/5/99, 4 PM', '1999-03-05T16:00Z'],
  ['25/3/2024', '2024-03-25T00:00Z'],
  ['05.03.2024', '2024-03-05T00:00Z'],
  ['5 March 2024', '2024-03-05T00:00Z'],
  ['05-MAR-24', '2024-03-05T00:00Z'],
  ['Sept. 5th, 2024 at 9:00', '2024-09-05T09:00Z'],
  ['Tue, 05 Mar 2024 10:00:00 GMT', '2024-03-05T10:00Z'],
  ['2024-03-05 10:00:00 +0530', '2024-03-05T04:30Z'],
  ['2024-03-05 10:00:00.123456-03', '2024-03-05T13:00:00.123Z'],
  ['2024-02-29', '2024-02-29T00:00Z'],
])('reads %j', (text, iso) => expect(parseDateText(text)).toBe(Date.parse(iso)))

const notDates =
  '2023-02-29|2024-13-01|2024-00-10|13/13/2024|1.2.3|1.2.24|12-05-24|2024-03|March 2024|SEPT2|MARCH1|' +
  '20240305|10:30|2024-03-05 24:00|2024-03-05 10|3/5/2024 13:00 PM|2024-03-05T10:00 EST|3/5-2024'
test.each(notDates.split('|'))('refuses %j', (text) => expect(parseDateText(text)).toBeNaN())

test('keeps to the order that it is told', () => {
  expect(parseDateText('3/5/2024', true)).toBe(Date.parse('2024-05-03'))
  expect(parseDateText('25/3/2024', false)).toBeNaN()
})
