import { DAY, LAST_INSTANT } from '../time-units.ts'
import { clockOf } from '../zones/clock.ts'
import { isLocal } from '../zones/zone-name.ts'
import { COMMA, isDigit, MINUS, parseText, PLUS, POINT, SPACE } from './bytes.ts'
import { DateCursor } from './date-cursor.ts'
import { parseTime } from './parse-time.ts'
import { DOTTED, noticed, OFFSET, SHORT_YEAR, VARIES } from './traits.ts'

const SLASH = 0x2f
const LETTER_T = 0x54
/** Two-digit years from this one are in the 1900s, as in POSIX. */
export const PIVOT_YEAR = 69

const withShortForms = (names: string): string[] =>
  names.split(' ').flatMap((name) => [name, name.slice(0, 3)])
const MONTHS = withShortForms(
  'january february march april may june july august september october november december',
)
const SEPT = ['sept']
const WEEKDAYS = withShortForms('monday tuesday wednesday thursday friday saturday sunday')
const ORDINALS = ['st', 'nd', 'rd', 'th']
const AT = ['at']
const [YEAR_SIGN, MONTH_SIGN, DAY_SIGN] = ['年', '月', '日'].map((sign) => Buffer.from(sign))
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

const cursor = new DateCursor()

/** Milliseconds, or NaN: see `parseDate`. Unless told, only dotted dates have the day first. */
export function parseDateText(text: string, dayFirst?: boolean): number {
  return parseText(text, (bytes, start, end) => {
    const value = parseDate(bytes, start, end, dayFirst ?? false)
    if (dayFirst !== undefined || !(noticed.traits & VARIES)) return value
    const dotted = noticed.traits & DOTTED
    const other = parseDate(bytes, start, end, true)
    return Number.isNaN(value) || (dotted && !Number.isNaN(other)) ? other : value
  })
}

/** Whether the text is a date that names its offset from UTC. */
export function hasOffset(text: string): boolean {
  const isRead = (dayFirst: boolean): boolean => !Number.isNaN(parseDateText(text, dayFirst))
  return (isRead(false) || isRead(true)) && (noticed.traits & OFFSET) !== 0
}

/** The same as `parseDateText`, but a time without an offset is the local time of `zone`. */
export function parseLocalDate(text: string, zone: string | undefined): number {
  const value = parseDateText(text)
  return isLocal(zone) && !hasOffset(text) ? clockOf(zone).instantOf(value) : value
}

/** Milliseconds for `YYYY-MM-DD` with an optional time and zone, and NaN for anything else. */
export function parseIsoDate(bytes: Uint8Array, start: number, end: number): number {
  noticed.traits = 0
  cursor.open(bytes, start, end)
  const sign = cursor.take(PLUS) ? 1 : cursor.take(MINUS) ? -1 : 0
  const year = sign === 0 ? cursor.number(4, 4) : cursor.number(6, 6)
  if (year < 0 || !cursor.take(MINUS)) return NaN
  const month = cursor.number(2, 2)
  if (!cursor.take(MINUS)) return NaN
  let value = startOfDay(sign < 0 ? -year : year, month, cursor.number(2, 2))
  if (cursor.at < end) {
    value += cursor.take(LETTER_T) || cursor.take(SPACE) ? parseTime(cursor, true) : NaN
  }
  return Math.abs(value) <= LAST_INSTANT ? value : NaN
}

/**
 * Reads ISO, year-first, slashed and dotted dates and those with English month names, each with an
 * optional time, and fills in `noticed`. There must be no spaces around the text.
 */
export function parseDate(
  bytes: Uint8Array,
  start: number,
  end: number,
  dayFirst: boolean,
): number {
  if (bytes[start] === PLUS || bytes[start] === MINUS) return parseIsoDate(bytes, start, end)
  noticed.traits = 0
  cursor.open(bytes, start, end)
  if (cursor.word(WEEKDAYS) >= 0) takeGap()
  const day = isDigit(cursor.peek()) ? parseFromNumber(dayFirst) : parseFromMonth()
  if (cursor.at === end || Number.isNaN(day)) return day
  if (!cursor.take(LETTER_T)) {
    cursor.take(COMMA)
    if (!cursor.takeSpaces()) return NaN
    if (cursor.word(AT) >= 0) cursor.takeSpaces()
  }
  return day + parseTime(cursor, false)
}

function parseFromNumber(dayFirst: boolean): number {
  const first = cursor.number(1, 4)
  const firstDigits = cursor.digits
  if (firstDigits > 2) return firstDigits === 4 ? parseAfterYear(first) : NaN
  const separator = cursor.peek()
  if (!isSeparator(separator) || !isDigit(cursor.bytes[cursor.at + 1])) {
    cursor.word(ORDINALS)
    takeGap()
    const month = parseMonthName()
    takeGap()
    return month < 0 ? NaN : startOfDay(parseYear(true), month, first)
  }
  cursor.take(separator)
  const second = cursor.number(1, 2)
  if (!cursor.take(separator)) return NaN
  // `1.2.24` is more likely a version, and `12-05-24` a code.
  const mayBeShort =
    separator === SLASH || (separator === POINT && firstDigits === 2 && cursor.digits === 2)
  const year = parseYear(mayBeShort)
  noticed.traits |= separator === POINT ? VARIES | DOTTED : VARIES
  return dayFirst ? startOfDay(year, second, first) : startOfDay(year, first, second)
}

function parseAfterYear(year: number): number {
  if (cursor.takeAll(YEAR_SIGN)) {
    const month = cursor.number(1, 2)
    const day = cursor.takeAll(MONTH_SIGN) ? cursor.number(1, 2) : -1
    return cursor.takeAll(DAY_SIGN) ? startOfDay(year, month, day) : NaN
  }
  const separator = cursor.peek()
  if (!isSeparator(separator) && separator !== SPACE) return NaN
  cursor.take(separator)
  const month =
    isDigit(cursor.peek()) && separator !== SPACE ? cursor.number(1, 2) : parseMonthName()
  return cursor.take(separator) ? startOfDay(year, month, cursor.number(1, 2)) : NaN
}

function parseFromMonth(): number {
  const month = parseMonthName()
  if (month < 0 || !takeGap()) return NaN
  const day = cursor.number(1, 2)
  cursor.word(ORDINALS)
  return takeGap() ? startOfDay(parseYear(true), month, day) : NaN
}

function parseMonthName(): number {
  const index = cursor.word(MONTHS)
  const month = index >= 0 ? (index >> 1) + 1 : cursor.word(SEPT) >= 0 ? 9 : -1
  if (month > 0) noticed.month = index >= 0 ? MONTHS[index] : SEPT[0]
  return month
}

function parseYear(mayBeShort: boolean): number {
  const year = cursor.number(2, 4)
  if (cursor.digits === 4) return year
  if (cursor.digits !== 2 || !mayBeShort) return NaN
  noticed.traits |= SHORT_YEAR
  return year + (year < PIVOT_YEAR ? 2000 : 1900)
}

function isSeparator(byte: number): boolean {
  return byte === SLASH || byte === MINUS || byte === POINT
}

/** Steps over the punctuation and spaces beside a name. */
function takeGap(): boolean {
  const marked = cursor.take(COMMA) || (isSeparator(cursor.peek()) && cursor.take(cursor.peek()))
  return cursor.takeSpaces() || marked
}

/** NaN for a day that does not exist. Years are counted from March, which puts the leap day last. */
export function startOfDay(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1)) return NaN
  if (day > MONTH_DAYS[month - 1]) {
    const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
    if (!(leap && month === 2 && day === 29)) return NaN
  }
  const years = month > 2 ? year : year - 1
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400)
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1
  return (365 * years + leapDays + dayOfYear - 719_468) * DAY
}
