import { expect, test } from 'vitest'
import { clockOf } from '../../../src-engine/columns/zones/clock.ts'
import { zoneName } from '../../../src-engine/columns/zones/zone-name.ts'
import { exactText } from '../../../src-renderer/format/value.ts'
import { parseLocalDate } from '../../../src-engine/columns/parse/parse-date.ts'
import { seededRandom } from '../../support/tables.js'
import { CHANGES, clockText, instantsNear } from '../../support/zones.js'

const wallText = (wall) => new Date(wall).toISOString().slice(0, 19).replace('T', ' ')

test('every zone shows what Intl shows, over four thousand years', () => {
  const random = seededRandom(5)
  const within = (from, to) => Math.floor(Date.UTC(from, 0) + random() * (to - from) * 3.1556e10)
  for (const zone of Intl.supportedValuesOf('timeZone')) {
    const instants = [within(1000, 1900), within(2100, 5000)]
    while (instants.length < 12) instants.push(within(1900, 2040))
    expect(instants.map((each) => wallText(clockOf(zone).wallTime(each)))).toEqual(
      instants.map((each) => clockText(each, zone)),
    )
  }
})

test.each(Object.keys(CHANGES))('around the changes of %s, there and back', (zone) => {
  const clock = clockOf(zone)
  for (const instant of instantsNear(zone)) {
    const wall = clock.wallTime(instant)
    expect(wallText(wall)).toBe(clockText(instant, zone))
    expect(clock.wallTime(clock.instantOf(wall))).toBe(wall)
    expect(clock.instantOf(wall)).toBeLessThanOrEqual(instant)
  }
})

test.each(Object.keys(CHANGES))('a cell of %s, typed as it is shown, is the same', (zone) => {
  // An offset with seconds cannot be typed, which matters in the four minutes that came twice.
  const instants = instantsNear(zone).filter((instant) => instant > Date.UTC(1900, 0))
  for (const instant of instants) {
    expect(parseLocalDate(exactText(instant, { type: 'date', zone }), zone)).toBe(instant)
  }
})

test('a skipped time moves on by the gap, and a missing one stays missing', () => {
  const clock = clockOf('America/New_York')
  expect(clock.instantOf(Date.parse('2024-03-10T02:30Z'))).toBe(Date.parse('2024-03-10T07:30Z'))
  expect([clock.wallTime(NaN), clock.instantOf(NaN)]).toEqual([NaN, NaN])
})

test('names are spelled as IANA does, and abbreviations are refused', () => {
  const names = [
    'america/new_york',
    'Asia/Kolkata',
    'Etc/UTC',
    'utc',
    'BST',
    'EST',
    'Mars/Olympus',
    '',
  ]
  expect(names.map(zoneName)).toEqual([
    'America/New_York',
    'Asia/Kolkata',
    'UTC',
    'UTC',
    ...Array(4),
  ])
})
