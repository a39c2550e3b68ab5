import { MINUTE } from './time-units.ts'
import type { ColumnType, Value } from './vector.ts'
import { clockOf } from './zones/clock.ts'
import { isLocal } from './zones/zone-name.ts'

/**
 * ISO 8601 without the parts that are zero: `2024-03-01`, `2024-03-01T09:30:00Z`, or in a zone
 * `2024-03-01T04:30:00-05:00`.
 */
export function formatDate(milliseconds: number, zone?: string): string {
  if (!isLocal(zone)) {
    return new Date(milliseconds).toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z$)/, '')
  }
  const clock = clockOf(zone)
  if (!clock.startsDay(milliseconds)) return formatWithOffset(milliseconds, zone)
  return new Date(clock.wallTime(milliseconds)).toISOString().split('T')[0]
}

/** The zone's time with its offset, which is the same instant to every reader. */
export function formatWithOffset(milliseconds: number, zone: string): string {
  const minutes = writtenOffset(clockOf(zone).wallTime(milliseconds) - milliseconds)
  const time = new Date(milliseconds + minutes * MINUTE).toISOString().replace(/(\.000)?Z$/, '')
  const offset = new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16)
  return `${time}${minutes < 0 ? '-' : '+'}${offset}`
}

/** In minutes. ISO 8601 has no room for the seconds of old offsets, so they go to the time. */
export function writtenOffset(milliseconds: number): number {
  return Math.ceil(milliseconds / MINUTE)
}

/** A cell as text that reads back to the same value in its zone. A missing value is empty. */
export function formatValue(value: Value, type: ColumnType, zone?: string): string {
  if (value === null) return ''
  if (type === 'date') return formatDate(value as number, zone)
  return Object.is(value, -0) ? '-0' : String(value)
}

/** As `toFixed`, but zero has no sign, and up to 15 digits are rounded as written: 1.005 gives 1.01. */
export function formatFixed(value: number, decimals: number): string {
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e')
  const digits = mantissa.replace('.', '')
  if (digits.length > 15 || !(Math.abs(value) < 1e15))
    return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '')
  const shift = Number(exponent) + 1 - digits.length + decimals
  const units =
    shift < 0 ? `${Math.round(Number(`${digits}e${shift}`))}` : digits + '0'.repeat(shift)
  const padded = (value < 0 && units !== '0' ? '-' : '') + units.padStart(decimals + 1, '0')
  return decimals === 0 ? padded : `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`
}

/** To at most 15 significant digits, rounded as the number is written. */
export function roundToDigits(value: number, digits: number): number {
  if (!Number.isFinite(value)) return value
  const [mantissa, exponent] = value.toExponential().split('e')
  return Number(`${formatFixed(Number(mantissa), digits - 1)}e${exponent}`)
}
