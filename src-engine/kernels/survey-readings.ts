import {
  DATE_READINGS,
  dateReader,
  PLAIN_NUMBER,
  type DateReading,
} from '../columns/date-readings.ts'
import { valueReader } from '../columns/read-value.ts'
import type { Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'

/** What the numbers of a column, or its texts of digits, would be as dates. */
export interface ReadingSurvey {
  /** Values that are numbers, or text that is only a number. */
  readonly numbers: number
  /** The reading that most of them look like, if any does. */
  readonly likeliest?: DateReading
  /** How many look like each reading. */
  readonly likely: Readonly<Record<DateReading, number>>
  /** How many others each reading would still make a date of, though hardly the one meant. */
  readonly unlikely: Readonly<Record<DateReading, number>>
}

/** A count that stays within a year of 1970, or passes 2286, is taken to be in another unit. */
const counts = (perSecond: number) => [3.2e7 * perSecond, 1e10 * perSecond] as const

/** The usual sizes of each reading's numbers: from the first, and below the second. */
const USUAL: Readonly<Record<DateReading, readonly [number, number]>> = {
  year: [1000, 2300],
  yyyymm: [1500e2, 2300e2],
  yyyymmdd: [1000e4, 2300e4],
  yyyymmddhh: [1900e6, 2100e6],
  yyyymmddhhmm: [1900e8, 2100e8],
  yyyymmddhhmmss: [1000e10, 2300e10],
  excel: [2300, 73_051],
  seconds: counts(1),
  milliseconds: counts(1e3),
  microseconds: counts(1e6),
  nanoseconds: counts(1e9),
}
const ROWS_BETWEEN_CHECKS = 1 << 16

/** Looks at every value. */
export function surveyReadings(vector: Vector, { cancel }: Execution): ReadingSurvey {
  const read = valueReader(vector)
  const tallies = DATE_READINGS.map((reading) => {
    const [low, high] = USUAL[reading]
    return { reading, low, high, toDate: dateReader(reading), likely: 0, unlikely: 0 }
  })
  let numbers = 0
  for (let position = 0; position < vector.length; position++) {
    if (position % ROWS_BETWEEN_CHECKS === 0) cancel?.throwIfCancelled()
    const cell = read(position)
    const value = typeof cell === 'string' && PLAIN_NUMBER.test(cell) ? Number(cell) : cell
    if (typeof value !== 'number') continue
    numbers++
    const size = Math.abs(value)
    for (const tally of tallies) {
      if (Number.isNaN(tally.toDate(value))) continue
      if (size >= tally.low && size < tally.high) tally.likely++
      else tally.unlikely++
    }
  }
  // Any yyyymmddhh would pass for seconds too, but few counts of seconds spell a day by chance.
  const votes = ({ reading, likely }: (typeof tallies)[number]): number =>
    reading === 'yyyymmddhh' || reading === 'yyyymmddhhmm' ? 2 * likely : likely
  const best = tallies.reduce((leader, tally) => (votes(tally) > votes(leader) ? tally : leader))
  const byReading = (field: 'likely' | 'unlikely') =>
    Object.fromEntries(tallies.map((tally) => [tally.reading, tally[field]])) as Record<
      DateReading,
      number
    >
  return {
    numbers,
    likeliest: best.likely > 0 ? best.reading : undefined,
    likely: byReading('likely'),
    unlikely: byReading('unlikely'),
  }
}
