// The ways in which a number can stand for a date.
import { startOfDay } from './parse/parse-date.ts'
import { DAY } from './time-units.ts'

/** Where a number looks like two of them, the earlier is the likelier. */
export const DATE_READINGS = [
  'year',
  'yyyymm',
  'yyyymmdd',
  'yyyymmddhh',
  'yyyymmddhhmm',
  'yyyymmddhhmmss',
  'excel',
  'seconds',
  'milliseconds',
  'microseconds',
  'nanoseconds',
] as const
export type DateReading = (typeof DATE_READINGS)[number]

/** Text that a reading applies to, with the number as its group. */
export const PLAIN_NUMBER = /^ *(-?\d+(?:\.\d+)?) *$/

/** Every reading gives dates from the year 100 up to 10000. */
export const FIRST_READ = startOfDay(100, 1, 1)
export const END_READ = startOfDay(10_000, 1, 1)
/** Excel's number for 1 January 1970. */
export const EXCEL_1970 = 25_569
/** What a calendar reading lacks of the 14 digits of `yyyymmddhhmmss`. */
export const LACKING_DIGITS: Readonly<Partial<Record<DateReading, string>>> = {
  year: '0101000000',
  yyyymm: '01000000',
  yyyymmdd: '000000',
  yyyymmddhh: '0000',
  yyyymmddhhmm: '00',
  yyyymmddhhmmss: '',
}

const COUNTS: Readonly<Partial<Record<DateReading, (value: number) => number>>> = {
  // Excel counts a 29 February 1900, its day 60, which never was.
  excel: (value) =>
    value < 1 || Math.floor(value) === 60
      ? NaN
      : Math.floor((value + (value < 60 ? 1 : 0) - EXCEL_1970) * DAY + 0.5),
  seconds: (value) => Math.floor(value * 1000 + 0.5),
  milliseconds: Math.trunc,
  microseconds: (value) => Math.floor(value / 1000),
  // A double holds such a count only to 256 or so, and may be just short of a whole millisecond.
  nanoseconds: (value) => Math.floor(Math.floor(value / 1000 + 0.5) / 1000),
}

/** Gives milliseconds since 1970, or NaN for a number that does not fit the reading. */
export function dateReader(reading: DateReading): (value: number) => number {
  const read = COUNTS[reading] ?? calendarReader(LACKING_DIGITS[reading]!)
  return (value) => {
    const instant = read(value) + 0
    return instant >= FIRST_READ && instant < END_READ ? instant : NaN
  }
}

function calendarReader(lacking: string): (value: number) => number {
  const scale = 10 ** lacking.length
  const rest = Number(lacking)
  return (value) => {
    const digits = value * scale + rest
    if (!(digits >= 1e12 && digits < 1e14 && Number.isInteger(value))) return NaN
    const day = Math.floor(digits / 1e6)
    const time = digits - day * 1e6
    const hour = Math.floor(time / 1e4)
    const minute = Math.floor(time / 100) % 100
    const second = time % 100
    if (hour > 23 || minute > 59 || second > 59) return NaN
    const start = startOfDay(Math.floor(day / 1e4), Math.floor(day / 100) % 100, day % 100)
    return start + ((hour * 60 + minute) * 60 + second) * 1000
  }
}
