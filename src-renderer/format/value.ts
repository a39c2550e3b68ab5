import type { ColumnFormat, ColumnInfo, DateFormat, NumberFormat, Value } from '../host/protocol.ts'
import { MONTHS } from './period.ts'
import { roundTo, roundToDigits } from './round.ts'
import { clockText, durationText, saidText } from './shown-as.ts'
import { repeatMark, startsDay, wallTime } from './zone.ts'

export interface Formatted {
  readonly text: string
  /** True if `text` leaves out digits of the value. */
  readonly rounded?: boolean
}

export interface Formatter {
  (value: NonNullable<Value>): Formatted
  /** Of numbers and dates: the format that was chosen, or the one that usual values are shown in. */
  readonly format?: ColumnFormat
}

/** Digits after the point for computed numbers, such as means, which have no natural end. */
const COMPUTED_DECIMALS = 4
const MOST_DECIMALS = 10
const LABEL_WORDS =
  /(^| )(id|ids|key|code|zip|zipcode|postcode|fips|year|yr|phone|sku|isbn|ean|upc)( |$)|(^| )(no|nr|number)$/

/** How a column's values are shown. `sample` settles what the column does not say about itself. */
export function formatterFor(column: ColumnInfo, sample: readonly Value[] = []): Formatter {
  const numbers = sample.filter((value) => typeof value === 'number')
  if (column.shownAs) return saidFormatter(column, numbers)
  if (column.type === 'number') return numberFormatter(column, numbers)
  if (column.type !== 'date') return (value) => ({ text: String(value) })
  const { zone, resolution } = column
  const withTime = resolution !== 'day' && numbers.some((value) => !startsDay(value, zone))
  const print: Formatter = (value) => ({ text: dateText(Number(value), withTime, zone) })
  return Object.assign(print, { format: { pattern: withTime ? '%Y-%m-%d %H:%M:%S' : '%Y-%m-%d' } })
}

/** Shows the values of a column as the user chose. */
export function formatterOf(format: ColumnFormat, column: ColumnInfo): Formatter {
  const print: Formatter = (value) => ({ text: textIn(format, Number(value), column) })
  return Object.assign(print, { format })
}

function textIn(format: ColumnFormat, value: number, column: ColumnInfo): string {
  if ('pattern' in format) return patternText(value, format, column.zone)
  if ('decimals' in format) return fixedText(value, format)
  if ('clock' in format) return clockText(value, format)
  const said = saidText(value, { ...column, shownAs: format.named })
  return said?.slice(0, format.short ? 3 : undefined) ?? exactText(value, column)
}

function fixedText(value: number, format: NumberFormat): string {
  const { decimals, grouped, decimalComma, percent, prefix = '', suffix = '' } = format
  const digits = numberFormat(decimals, grouped, percent).format(Math.abs(value))
  const sign = value < 0 && /[1-9∞]/.test(digits) ? '-' : ''
  return `${sign}${prefix}${decimalComma ? swapMarks(digits) : digits}${suffix}`
}

/** From `1,234.5` to `1.234,5`, or back. */
export function swapMarks(text: string): string {
  return text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'))
}

function patternText(instant: number, { pattern }: DateFormat, zone: string | undefined): string {
  const full = dateText(instant, true, zone)
  const [, Y, m, d, H, M, S] = /^(.+)-(\d\d)-(\d\d) (\d\d):(\d\d):(\d\d)/.exec(full) ?? []
  if (!Y) return full
  const parts: Record<string, string> = { Y, m, d, H, M, S, b: MONTHS[Number(m) - 1].slice(0, 3) }
  return pattern.replace(/%(.)/g, (_, part) => parts[part])
}

function saidFormatter(column: ColumnInfo, sample: readonly number[]): Formatter {
  const { shownAs } = column
  if (shownAs === 'duration') {
    const withSeconds = sample.some((value) => value % 60 !== 0)
    // Means have no natural end, and fractions of a second would only hide their size.
    const decimals = sample.every((value) => decimalsOf(value) <= 3 || Math.abs(value) < 60) ? 3 : 0
    const print: Formatter = (value) => ({
      text: durationText(Number(value), withSeconds, decimals),
      rounded: decimalsOf(Number(value)) > decimals,
    })
    return Object.assign(print, { format: { clock: withSeconds ? 'h:mm:ss' : 'h:mm' } as const })
  }
  const plain = formatterFor({ ...column, shownAs: undefined }, sample)
  const print: Formatter = (value) => {
    const text = saidText(Number(value), column)
    return text === undefined ? plain(value) : { text }
  }
  return Object.assign(print, { format: { named: shownAs! } })
}

/** One value on its own, in a sentence or a label. A rounded number ends in an ellipsis. */
export function valueText(value: Value, column: ColumnInfo): string {
  if (value === null) return 'missing'
  const { text, rounded } = formatterFor(column, [value])(value)
  return rounded ? `${text}…` : text
}

/** Every digit, with no separator or unit. */
export function exactText(
  value: NonNullable<Value>,
  column: Pick<ColumnInfo, 'type' | 'zone'>,
): string {
  return column.type === 'date' && typeof value === 'number'
    ? dateText(value, false, column.zone)
    : String(value)
}

/** Local time. It is left out only at the start of a day, and milliseconds only when there are none. */
function dateText(instant: number, withTime: boolean, zone: string | undefined): string {
  const date = new Date(wallTime(instant, zone))
  if (Number.isNaN(date.getTime())) return String(instant)
  const [day, time] = date.toISOString().split('T')
  if (!withTime && startsDay(instant, zone)) return day
  return `${day} ${time.replace(/(\.000)?Z/, '')}${repeatMark(instant, zone)}`
}

function numberFormatter(column: ColumnInfo, sample: readonly number[]): Formatter {
  const needed = column.decimals ?? Math.max(0, ...sample.map(decimalsOf))
  const { prefix = '', suffix = '' } = column.unit ?? {}
  // Money has whole units or cents, never tenths.
  const isMoney = /\p{Sc}/u.test(prefix + suffix)
  const usual = needed === 1 && isMoney ? 2 : needed
  const fewest = usual <= MOST_DECIMALS ? usual : computedDecimals(sample, isMoney)
  const grouped = fewest > 0 || !isLabel(column, sample)
  const print: Formatter = (value) => {
    const { text, rounded } = digitsOf(
      Math.abs(Number(value)),
      fewest,
      grouped,
      usual > MOST_DECIMALS,
    )
    return { text: `${Number(value) < 0 ? '-' : ''}${prefix}${text}${suffix}`, rounded }
  }
  return Object.assign(print, { format: { decimals: fewest, grouped, ...column.unit } })
}

/** Enough for four significant digits of a middling value. Money and hundreds need only two. */
function computedDecimals(sample: readonly number[], isMoney: boolean): number {
  const sizes = sample
    .map(Math.abs)
    .filter((size) => size >= 1e-6)
    .sort((a, b) => a - b)
  const middle = sizes[sizes.length >> 1] ?? 1
  return middle >= (isMoney ? 1 : 100)
    ? 2
    : Math.max(COMPUTED_DECIMALS, 3 - Math.floor(Math.log10(middle)))
}

/** With `linesUp` only a number that would look like zero gets more than the `fewest` decimals. */
function digitsOf(size: number, fewest: number, grouped: boolean, linesUp: boolean): Formatted {
  if (size === Infinity) return { text: '∞' }
  if (size >= 1e21 || (size > 0 && size < 1e-6 && decimalsOf(size) > fewest)) {
    const short = roundToDigits(size, 6)
    return { text: short.toExponential(), rounded: short !== size }
  }
  const needed = decimalsOf(size)
  if (linesUp && roundTo(size, fewest) > 0)
    return { text: numberFormat(fewest, grouped).format(size), rounded: needed > fewest }
  // Small numbers keep four significant digits, so that none looks like zero.
  const most = Math.max(fewest, COMPUTED_DECIMALS, size > 0 ? 3 - Math.floor(Math.log10(size)) : 0)
  const text = numberFormat(Math.max(fewest, Math.min(needed, most)), grouped).format(size)
  return { text, rounded: needed > most }
}

function decimalsOf(value: number): number {
  if (Number.isInteger(value) || !Number.isFinite(value)) return 0
  const [digits, exponent = '0'] = String(value).split('e')
  return (digits.split('.')[1]?.length ?? 0) - Number(exponent)
}

/** Years and ids name things rather than count them, so they get no thousands separator. */
function isLabel(column: ColumnInfo, sample: readonly number[]): boolean {
  const words = column.name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim()
  if (LABEL_WORDS.test(words) || /[A-Z]ID$/.test(column.name)) return true
  return (
    sample.length > 0 &&
    !column.unit &&
    sample.every((value) => value >= 1500 && value <= 2200) &&
    !/rows|count|sum/.test(words)
  )
}

const numberFormats = new Map<string, Intl.NumberFormat>()

function numberFormat(decimals: number, useGrouping: boolean, percent = false): Intl.NumberFormat {
  const key = `${decimals} ${useGrouping} ${percent}`
  let format = numberFormats.get(key)
  if (!format) {
    format = new Intl.NumberFormat('en-US', {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      useGrouping,
      style: percent ? 'percent' : 'decimal',
    })
    numberFormats.set(key, format)
  }
  return format
}
