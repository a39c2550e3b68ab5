// Comparisons of dates with whole years, quarters, months, days, hours, minutes and seconds.
import { parseDateText, parseLocalDate } from '../../columns/parse/parse-date.ts'
import { columnNamed, type Schema } from '../../columns/schema.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { quoteName, quoteValue } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { cellValue } from './cell-value.ts'
import type { Condition } from './condition.ts'

type Comparison = Extract<Condition, { periods?: boolean }>

const PERIOD =
  /^(\d{4})(?:-Q([1-4])|-(\d\d)(?:-(\d\d)(?:[ T](\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d{1,3}))?)?)?(Z|[+-]\d\d:\d\d)?)?)?)?$/
const [HOUR, MINUTE, SECOND] = [3_600_000, 60_000, 1000]

export function periodTest(condition: Comparison, input: Schema): string {
  const { column } = condition
  const { zone } = columnNamed(input, column, ['date'])
  const name = quoteName(column)
  const boundsOf = (value: string | number | boolean): readonly string[] => {
    if (typeof value === 'string') return periodBounds(value, zone)
    const instant = cellValue(value, input, column) as number
    return [instant, instant + 1].map((time) => literal(time, 'Z'))
  }
  if (condition.operator === 'between') {
    const end = boundsOf(condition.to)[condition.excludeEnd ? 0 : 1]
    return `${name} >= ${boundsOf(condition.from)[0]} and ${name} < ${end}`
  }
  const [start, end] = boundsOf(condition.value)
  return {
    equals: `${name} >= ${start} and ${name} < ${end}`,
    notEquals: `isnull(${name}) or ${name} < ${start} or ${name} >= ${end}`,
    less: `${name} < ${start}`,
    lessOrEqual: `${name} < ${end}`,
    greater: `${name} >= ${end}`,
    greaterOrEqual: `${name} >= ${start}`,
  }[condition.operator]
}

/** Its start and the next one's, as readings of the clock, so that they follow a column's zone. */
function periodBounds(text: string, zone: string | undefined): string[] {
  const [, year, quarter, month, day, hour, minute, second, fraction, offset = ''] =
    PERIOD.exec(text) ?? []
  const firstMonth = quarter ? String(3 * Number(quarter) - 2).padStart(2, '0') : (month ?? '01')
  const time = `${hour ?? '00'}:${minute ?? '00'}:${second ?? '00'}.${fraction ?? '0'}`
  const written = `${year}-${firstMonth}-${day ?? '01'}T${time}`
  if (Number.isNaN(parseDateText(written + offset))) {
    throw new OctopusError(
      'argument',
      `${JSON.stringify(text)} is not a period. Write it as 2024, 2024-Q1, 2024-03, 2024-03-15 or 2024-03-15 09:30.`,
    )
  }
  const start = new Date(parseDateText(written))
  const clock = fraction ? 10 ** (3 - fraction.length) : second ? SECOND : minute ? MINUTE : HOUR
  if (minute && isLocal(zone)) {
    // By the clock, the minute before the clocks go back would end an hour later.
    const first = parseLocalDate(written + offset, zone)
    return [first, first + clock].map((bound) => quoteValue(bound, 'date', zone))
  }
  const end = day
    ? start.getTime() + (hour ? clock : 24 * HOUR)
    : new Date(start).setUTCMonth(start.getUTCMonth() + (month ? 1 : quarter ? 3 : 12))
  return [start.getTime(), end].map((bound) => literal(bound, offset))
}

function literal(clock: number, offset: string): string {
  const text = new Date(clock).toISOString().replace(/(\.000)?Z$/, '')
  return `date('${(text + offset).replace(/T00:00:00$/, '')}')`
}
