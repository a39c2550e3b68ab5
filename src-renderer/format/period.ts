// A period is ISO text cut off after its unit: `2024`, `2024-Q1`, `2024-03`, `2024-03-15`,
// `2024-03-15 09`, and so on. Days are counted on the calendar alone, so no zone comes into it.

export const MONTHS =
  'January February March April May June July August September October November December'.split(' ')
export const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ')

const DAY = 86_400_000

export const padded = (number: number, digits = 2): string => String(number).padStart(digits, '0')

export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * DAY).toISOString().slice(0, 10)
}

/** The month that is `count` after that of a day or a month. */
export function addMonths(period: string, count: number): string {
  const months = 12 * Number(period.slice(0, 4)) + Number(period.slice(5, 7)) - 1 + count
  return `${padded(Math.floor(months / 12), 4)}-${padded((months % 12) + 1)}`
}

export function daysIn(month: string): number {
  const first = new Date(`${month}-01`)
  first.setUTCMonth(first.getUTCMonth() + 1, 0)
  return first.getUTCDate()
}

/** From 0 for Monday. */
export function weekdayOf(day: string): number {
  return (new Date(day).getUTCDay() + 6) % 7
}

/** By the user's own clock. */
export function today(now = new Date()): string {
  return `${now.getFullYear()}-${padded(now.getMonth() + 1)}-${padded(now.getDate())}`
}

export function firstDayOf(period: string): string {
  return `${quarterAsMonth(period, 1)}-01-01`.slice(0, 10)
}

/** True if `to` is over before `from` starts. */
export function isBackwards(from: string, to: string): boolean {
  const hasOffset = / .*[Z+-]/
  if (hasOffset.test(from) || hasOffset.test(to)) return false
  return quarterAsMonth(from, 1) > `${quarterAsMonth(to, 3)}~`
}

function quarterAsMonth(period: string, place: number): string {
  return period.replace(/Q(\d)/, (_, quarter) => padded(3 * (quarter - 1) + place))
}

/** In words that cannot be misread, such as `15 March 2024`. */
export function periodName(period: string): string {
  const [date, time] = period.split(' ')
  const [year, month, day] = date.split('-')
  if (!month) return year
  if (month.startsWith('Q')) return `${month} ${year}`
  const name = `${day ? `${Number(day)} ` : ''}${MONTHS[Number(month) - 1]} ${year}`
  if (!time) return name
  return `${name}, ${time.replace(/^(\d\d)(?!:)/, '$1:00–$1:59').replace('Z', ' UTC')}`
}
