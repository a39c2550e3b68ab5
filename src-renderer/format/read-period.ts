import { MONTHS, WEEKDAYS, addDays, daysIn, padded, periodName, today } from './period.ts'

export type Reading =
  | { readonly period: string; readonly problem?: undefined }
  | { readonly period?: undefined; readonly problem: string }

const UNKNOWN = 'This is not a date. Try 2024-03-15, 15 Mar 2024 09:30, March 2024 or 2024.'
const NO_YEAR = 'Give the year, with all four digits.'
const NEAR_DAYS = ['yesterday', 'today', 'tomorrow']
const TIME =
  /^(.+?)(?:(?<=\d)t|,? (?:at )?)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|h(\d\d)?)? ?(?:([ap])\.?m\.?)? ?(?:(z|utc|gmt)|(?:utc|gmt)?([+-]\d\d):?(\d\d)?)?$/

/** The period that a person means by `typed`, or why it cannot be told. */
export function readPeriod(typed: string, now = new Date()): Reading {
  const text = typed.trim().toLowerCase().replace(/\s+/g, ' ')
  const whole = readDate(text, now)
  const [, date, ...time] = TIME.exec(text) ?? []
  if (whole.period || !date) return whole
  const day = readDate(date, now)
  if (day.period?.length === 10) return withTime(day.period, time)
  // The 24 of `15 Mar 24` is no hour.
  return whole.problem === UNKNOWN && day.problem ? day : whole
}

function readDate(text: string, now: Date): Reading {
  if (NEAR_DAYS.includes(text)) return { period: addDays(today(now), NEAR_DAYS.indexOf(text) - 1) }
  const words = text
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/(?<=\d)(st|nd|rd|th)\b|\bof\b/g, '')
    .replace(/(?<=\d)(?=[a-z])|(?<=[a-z]{3})(?=\d)/g, ' ')
    .split(/[ ,./年月日-]+/)
    .filter((word, place) => word !== '' && !(place === 0 && placeIn(WEEKDAYS, word) > 0))
  const named = words.filter((word) => !/^\d+$/.test(word))
  const years = words.filter((word) => /^\d{4}$/.test(word))
  const small = words.filter((word) => /^\d\d?$/.test(word)).map(Number)
  const month = placeIn(MONTHS, named[0] ?? '')
  const isQuarter = /^q[1-4]$/.test(named[0]) && small.length === 0
  const fits =
    words.length > 0 &&
    words.length <= 3 &&
    words.length === named.length + years.length + small.length &&
    years.length <= 1 &&
    (named.length === 0 || (named.length === 1 && (month > 0 || isQuarter)))
  if (!fits) return { problem: UNKNOWN }
  const [year] = years
  if (!year) return { problem: NO_YEAR }
  if (isQuarter) return { period: `${year}-${named[0].toUpperCase()}` }
  // The 10 of `March 2024 10` may be a day or an hour.
  if (words.length === 3 && words[1] === year) return { problem: UNKNOWN }
  if (month > 0) return dateOf(year, month, small[0])
  if (small.length === 0) return { period: year }
  const [first, second] = small
  if (small.length === 1 || words[0] === year) return dateOf(year, first, second)
  const [dayFirst, monthFirst] = [dateOf(year, second, first), dateOf(year, first, second)]
  // Wherever dates are written with dots, the day comes first.
  if (first > 12 || first === second || /\d\./.test(text)) return dayFirst
  if (!dayFirst.period || !monthFirst.period) return monthFirst
  const either = [monthFirst.period, dayFirst.period]
  return {
    problem: `This could be ${either.map(periodName).join(' or ')}. Type ${either.join(' or ')}.`,
  }
}

/** From 1, and 0 if none of the names starts with three or more such letters. */
function placeIn(names: readonly string[], word: string): number {
  return names.findIndex((name) => word.length >= 3 && name.toLowerCase().startsWith(word)) + 1
}

function dateOf(year: string, month: number, day?: number): Reading {
  if (month < 1 || month > 12) return { problem: `There is no month ${month}.` }
  const period = `${year}-${padded(month)}`
  if (day === undefined) return { period }
  if (day >= 1 && day <= daysIn(period)) return { period: `${period}-${padded(day)}` }
  return { problem: `There is no day ${day}: ${periodName(period)} has ${daysIn(period)} days.` }
}

function withTime(day: string, parts: readonly (string | undefined)[]): Reading {
  const [hours, minutes, seconds, fraction, afterH, half, utc, ahead, aheadMinutes = '00'] = parts
  if (half && Number(hours) > 12) return { problem: `With am or pm, hours run to 12.` }
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours)
  const rest = [minutes ?? afterH, seconds].filter((part) => part !== undefined)
  if (hour > 23) return { problem: 'Hours run from 0 to 23. Leave the time out for the whole day.' }
  if (rest.some((part) => Number(part) > 59))
    return { problem: 'Minutes and seconds run from 0 to 59.' }
  if (/[1-9]/.test(fraction?.slice(3) ?? ''))
    return { problem: 'Times are kept to the millisecond: give at most three decimals.' }
  if (Math.abs(Number(ahead)) > 23 || Number(aheadMinutes) > 59)
    return { problem: 'No zone is that far from UTC.' }
  const time = [padded(hour), ...rest].join(':') + (fraction ? `.${fraction.slice(0, 3)}` : '')
  return { period: `${day} ${time}${utc ? 'Z' : ahead ? `${ahead}:${aheadMinutes}` : ''}` }
}
