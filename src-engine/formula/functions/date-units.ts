import { DAY, LAST_INSTANT } from '../../columns/time-units.ts'
import { laneCall, type BatchLoop, type LaneLoop } from './definition.ts'

export const MILLISECONDS = new Map([
  ['week', 7 * DAY],
  ['day', DAY],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
  ['millisecond', 1],
])
export const MONTHS = new Map([
  ['year', 12],
  ['quarter', 3],
  ['month', 1],
])
export const UNITS: readonly string[] = [...MONTHS.keys(), ...MILLISECONDS.keys()]
/** Those that are as long on every day. */
export const CLOCK_UNITS: readonly string[] = UNITS.slice(UNITS.indexOf('hour'))

/** 29 December 1969, the Monday from which weeks are counted. */
const MONDAY = -3 * DAY
const CACHED_DAYS = 4096

/** Remembers the answer for each day, since asking a `Date` costs ten times as much. */
export function perDay(compute: (midnight: Date) => number): BatchLoop {
  const days = new Float64Array(CACHED_DAYS).fill(NaN)
  const answers = new Float64Array(CACHED_DAYS)
  return ([instants]: Float64Array[], count: number, out: Float64Array) => {
    for (let i = 0; i < count; i++) {
      const day = Math.floor(instants[i] / DAY)
      const slot = day & (CACHED_DAYS - 1)
      if (days[slot] !== day && !Number.isNaN(day)) {
        days[slot] = day
        answers[slot] = compute(new Date(day * DAY))
      }
      out[i] = Number.isNaN(day) ? NaN : answers[slot]
    }
  }
}

/** The number of an instant's `unit` in its `period`, counted from `first`. Weeks start on Monday. */
export function counter(unit: string, period: string, first = 0): LaneLoop {
  const length = MILLISECONDS.get(unit)!
  const units = MILLISECONDS.get(period)! / length
  return (lanes, at, count) => {
    lanes.countUnits(at, count, MONDAY, length)
    lanes.wrap(at, count, units)
    if (first !== 0) lanes.scale(at, count, 1, first)
  }
}

/** For a unit whose length is fixed. */
export function truncator(unit: string): LaneLoop | undefined {
  const length = MILLISECONDS.get(unit)
  if (!length) return undefined
  return (lanes, at, count) => {
    lanes.countUnits(at, count, MONDAY, length)
    lanes.scale(at, count, length, MONDAY)
    lanes.limit(at, count, LAST_INSTANT)
  }
}

export function monthTruncator(unit: string): BatchLoop {
  const months = MONTHS.get(unit)!
  return perDay((day) => day.setUTCMonth(day.getUTCMonth() - (day.getUTCMonth() % months), 1))
}

export function adder(unit: string): (count: number, instant: number) => number {
  const months = MONTHS.get(unit)
  if (months) return (count, instant) => addMonths(instant, Math.trunc(count) * months)
  const length = MILLISECONDS.get(unit)!
  return (count, instant) => withinRange(instant + Math.trunc(count) * length)
}

/** For a unit whose length is fixed. */
export function measurer(unit: string): LaneLoop | undefined {
  const length = MILLISECONDS.get(unit)
  return length ? laneCall('unitsBetween', length)() : undefined
}

export function monthMeasurer(unit: string): (start: number, end: number) => number {
  const months = MONTHS.get(unit)!
  return (start, end) => Math.trunc(monthsBetween(start, end) / months)
}

export function withinRange(instant: number): number {
  return Math.abs(instant) <= LAST_INSTANT ? instant : NaN
}

/** Ends on the month's last day if it is too short. */
function addMonths(instant: number, count: number): number {
  const moment = new Date(instant)
  const day = moment.getUTCDate()
  moment.setUTCMonth(moment.getUTCMonth() + count + 1, 0)
  return moment.setUTCDate(Math.min(day, moment.getUTCDate()))
}

function monthsBetween(start: number, end: number): number {
  if (end < start) return -monthsBetween(end, start)
  const monthOf = (moment: Date): number => 12 * moment.getUTCFullYear() + moment.getUTCMonth()
  const months = monthOf(new Date(end)) - monthOf(new Date(start))
  return addMonths(start, months) > end ? months - 1 : months
}

export function dayOfYear(moment: Date): number {
  return Math.floor((moment.getTime() - new Date(moment).setUTCMonth(0, 1)) / DAY) + 1
}
