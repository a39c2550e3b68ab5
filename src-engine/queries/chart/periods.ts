import { DAY } from '../../columns/time-units.ts'
import { clockOf } from '../../columns/zones/clock.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { adder, CLOCK_UNITS } from '../../formula/functions/date-units.ts'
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

/** The rising starts of some periods, with those of all the periods between them. */
export function everyPeriod(taken: readonly number[], unit: TimeUnit, zone?: string): number[] {
  const add = adder(unit)
  const clock = isLocal(zone) && !CLOCK_UNITS.includes(unit) ? clockOf(zone) : undefined
  const after = (start: number): number =>
    clock ? clock.instantOf(add(1, Math.floor(clock.wallTime(start) / DAY) * DAY)) : add(1, start)
  // Counting on from each one taken, since a change of offset can leave a part of an hour.
  return taken.flatMap((first, index) => {
    const starts = [first]
    for (let start = after(first); start < taken[index + 1]; start = after(start))
      starts.push(start)
    return starts
  })
}
