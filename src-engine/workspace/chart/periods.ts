import { adder, DAY } from '../../formula/functions/date-units.ts'
import { TIME_UNITS, type TimeUnit } from './spec.ts'

const YEAR = 365.25 * DAY
const USUAL_LENGTHS: Readonly<Record<TimeUnit, number>> = {
  second: 1000,
  minute: 60_000,
  hour: 3_600_000,
  day: DAY,
  week: 7 * DAY,
  month: YEAR / 12,
  quarter: YEAR / 4,
  year: YEAR,
}
const FEWEST_PERIODS = 12
const MOST_PERIODS = 400

export function periodsIn(span: number, unit: TimeUnit): number {
  return span / USUAL_LENGTHS[unit]
}

/**
 * The finest unit that cuts `span` milliseconds into a readable number of periods. That number is
 * held near the count of `distinct` dates, so that monthly figures are not drawn day by day.
 */
export function suitableUnit(span: number, distinct: number): TimeUnit {
  if (!(span > 0)) return 'day'
  const most = Math.min(MOST_PERIODS, Math.max(FEWEST_PERIODS, 2 * distinct))
  return TIME_UNITS.find((unit) => periodsIn(span, unit) <= most) ?? 'year'
}

/** The starts of the periods from `first` to `last`, which are starts themselves. */
export function everyPeriod(first: number, last: number, unit: TimeUnit): number[] {
  const add = adder(unit)
  const starts = []
  for (let start = first; start <= last; start = add(1, start)) starts.push(start)
  return starts
}
