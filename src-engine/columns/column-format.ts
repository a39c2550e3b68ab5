// How the app shows a column. Its page has a printer of its own, which a test holds to this one.

import type { ShownAs } from './vector.ts'

export interface NumberFormat {
  readonly decimals: number
  /** With a mark between the thousands. */
  readonly grouped: boolean
  /** `1.234,5` in place of `1,234.5`. */
  readonly decimalComma?: boolean
  /** Shows a hundred times the value, and then a percent sign. */
  readonly percent?: boolean
  readonly prefix?: string
  readonly suffix?: string
}

export interface DateFormat {
  /** Of `%Y`, `%m`, `%b`, `%d`, `%H`, `%M` and `%S`, as `format_date` reads them, and punctuation. */
  readonly pattern: string
}

export const CLOCKS = ['h:mm', 'h:mm:ss', 'h:mm AM'] as const

/** For seconds. They are rounded to whole ones, and only `h:mm AM` starts again after 24 hours. */
export interface ClockFormat {
  readonly clock: (typeof CLOCKS)[number]
}

/** A part of a date as people say it. */
export interface NameFormat {
  readonly named: Exclude<ShownAs, 'duration'>
  /** The first three letters of a month or a weekday. */
  readonly short?: boolean
}

export type ColumnFormat = NumberFormat | DateFormat | ClockFormat | NameFormat

/** The format in which to look for `search`: without a thousands mark in that, a number has none. */
export function searchedFormat(format: NumberFormat, search: string): NumberFormat {
  return { ...format, grouped: format.grouped && search.includes(format.decimalComma ? '.' : ',') }
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ')
/** Where each part starts in `2024-03-15 09:30:00`. */
const STARTS: Readonly<Record<string, number>> = { m: 5, d: 8, H: 11, M: 14, S: 17 }

/** Rounds the number as it is written, halves away from zero. One written with an exponent keeps it. */
export function printNumberAs(value: number, format: NumberFormat): string {
  const { decimals, grouped, decimalComma, percent, prefix = '', suffix = '' } = format
  let digits = String(Math.abs(value))
  if (!/[eI]/.test(digits)) {
    const [whole, fraction = ''] = digits.split('.')
    const kept = decimals + (percent ? 2 : 0)
    let all = whole + fraction.slice(0, kept).padEnd(kept, '0')
    if (fraction[kept] >= '5') all = String(BigInt(all) + 1n).padStart(all.length, '0')
    const point = all.length - decimals
    digits = all.slice(0, point).replace(/^0+(?=\d)/, '')
    if (grouped) digits = digits.replace(/\B(?=(\d{3})+$)/g, decimalComma ? '.' : ',')
    if (decimals > 0) digits += (decimalComma ? ',' : '.') + all.slice(point)
  }
  return `${value < 0 && /[1-9I]/.test(digits) ? '-' : ''}${prefix}${digits}${percent ? '%' : ''}${suffix}`
}

/** Gives a function that rewrites a day, or a day and a time, from ISO text with a space. */
export function dateRewriter({ pattern }: DateFormat): (iso: string) => string {
  const parts = pattern.split(/%(.)/).map((part, index): ((iso: string) => string) => {
    if (index % 2 === 0) return () => part
    if (part === 'Y') return (iso) => iso.slice(0, 4)
    if (part === 'b') return (iso) => MONTHS[Number(iso.slice(5, 7)) - 1]
    return (iso) => iso.slice(STARTS[part], STARTS[part] + 2) || '00'
  })
  return (iso) => parts.reduce((text, part) => text + part(iso), '')
}
