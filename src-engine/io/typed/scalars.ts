import { tenTo } from '../../columns/floats.ts'
import { significant } from '../../columns/parse/lost-digits.ts'
import { asBuffer } from '../../columns/read-value.ts'
import { DAY, LAST_INSTANT } from '../../columns/time-units.ts'
import { isUtf8 } from '../source/check-utf8.ts'
import type { Scalar } from './shape.ts'

type Integer = number | bigint

/** How many of a unit make a second. */
export const PER_SECOND = { second: 1n, milli: 1000n, micro: 1_000_000n, nano: 1_000_000_000n }

/** A double keeps every decimal of up to this many digits. */
const SAFE_DIGITS = 15

export const FLOAT: Scalar<number> = {
  kind: 'scalar',
  type: 'number',
  number: (raw) => raw,
  linear: { limit: Infinity },
  text: (raw) => (Object.is(raw, -0) ? '-0' : String(raw)),
}

export const INTEGER: Scalar<Integer> = {
  kind: 'scalar',
  type: 'number',
  number(raw, losses) {
    const value = Number(raw)
    if (!Number.isSafeInteger(value)) losses.tooLarge = true
    return value
  },
  text: String,
  mayBeTooLarge: true,
  linear: { limit: Number.MAX_SAFE_INTEGER },
  spelling: 'digits',
}

/** Of at most 32 bits. */
export const SMALL_INTEGER: Scalar<Integer> = { ...INTEGER, mayBeTooLarge: false }

export const BOOLEAN: Scalar<boolean | number> = {
  kind: 'scalar',
  type: 'boolean',
  number: Number,
  text: (raw) => String(Boolean(raw)),
  linear: { limit: 1 },
}

/** Bytes that are not UTF-8 are spelled in hexadecimal, so that nothing is lost. */
export const TEXT: Scalar<string | Uint8Array> = {
  ...text((raw: string | Uint8Array) =>
    typeof raw === 'string' || isAscii(raw) || isUtf8(raw)
      ? raw
      : `0x${asBuffer(raw).toString('hex')}`,
  ),
  spelling: 'bytes',
}

export const UUID: Scalar<Uint8Array> = {
  ...text((bytes: Uint8Array) =>
    asBuffer(bytes)
      .toString('hex')
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
  ),
  spelling: 'uuid',
}

/** Whatever a library has already made JavaScript values of. */
export const ANYTHING: Scalar = {
  ...text((raw) =>
    JSON.stringify(raw, (_, value: unknown) => {
      if (typeof value !== 'bigint') return value instanceof Uint8Array ? [...value] : value
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
    }),
  ),
  isJson: true,
}

export const DAYS: Scalar<number> = {
  kind: 'scalar',
  type: 'date',
  number(days, losses) {
    if (Math.abs(days * DAY) <= LAST_INSTANT) return days * DAY
    losses.impossibleDates++
    return NaN
  },
  text: (days) => new Date(days * DAY).toJSON()?.split('T')[0] ?? String(days),
  linear: { limit: LAST_INSTANT / DAY, multiplier: DAY },
}

/** Days that are counted in milliseconds. */
export const MILLISECOND_DAYS: Scalar<Integer> = {
  ...after((time: Integer) => Math.floor(Number(time) / DAY), DAYS),
  linear: { ...DAYS.linear!, ticks: DAY },
}

export function text<Raw>(spell: (raw: Raw) => string | Uint8Array): Scalar<Raw> {
  return { kind: 'scalar', type: 'text', text: spell }
}

/** The same scalar for raw values that first need `convert`. */
export function after<Raw, Inner>(convert: (raw: Raw) => Inner, inner: Scalar<Inner>): Scalar<Raw> {
  return {
    ...inner,
    linear: undefined,
    spelling: undefined,
    number: inner.number && ((raw, losses) => inner.number!(convert(raw), losses)),
    text: (raw) => inner.text(convert(raw)),
  }
}

/** A whole number of units of `10 ** -scale`. */
export function decimal(scale: number): Scalar<Integer> {
  if (!(Math.abs(scale) <= 400)) throw new Error(`a decimal column has the scale ${scale}`)
  if (scale === 0) return INTEGER
  if (scale < 0) return after((raw) => BigInt(raw) * 10n ** BigInt(-scale), INTEGER)
  const divisor = tenTo(scale)
  const spell = (raw: Integer): string => {
    const digits = String(raw < 0 ? -raw : raw).padStart(scale + 1, '0')
    return `${raw < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
  }
  return {
    kind: 'scalar',
    type: 'number',
    number(raw, losses) {
      const units = Number(raw)
      // Both are exact here, so the quotient is correctly rounded.
      if (Math.abs(units) < 10 ** SAFE_DIGITS && scale <= 22) return units / divisor
      const value = Number(spell(raw))
      if (Math.abs(value) > Number.MAX_SAFE_INTEGER) losses.tooLarge = true
      if (significant(String(raw)) !== significant(value.toExponential())) losses.roundedDecimals++
      return value
    },
    text: spell,
    mayBeTooLarge: true,
    linear: scale <= 22 ? { limit: 10 ** SAFE_DIGITS - 1, divisor, scale } : undefined,
  }
}

/** A count since 1970, with `perSecond` to a second. A date keeps its milliseconds. */
export function timestamp(perSecond: bigint, zone?: string): Scalar<Integer> {
  const ticks = Number(perSecond)
  const perMillisecond = perSecond / 1000n
  return {
    kind: 'scalar',
    type: 'date',
    zone,
    linear:
      ticks === 1
        ? { limit: LAST_INSTANT / 1000, multiplier: 1000 }
        : { limit: LAST_INSTANT, ticks: ticks / 1000 },
    number(raw, losses) {
      let time = Number(raw)
      let finer = false
      if (ticks <= 1000) time *= 1000 / ticks
      else if (Number.isSafeInteger(time)) {
        const exact = time
        time = Math.floor(exact / (ticks / 1000))
        finer = time * (ticks / 1000) !== exact
      } else {
        const [whole, rest] = divide(BigInt(raw), perMillisecond)
        time = Number(whole)
        finer = rest !== 0n
      }
      if (Math.abs(time) > LAST_INSTANT) {
        losses.impossibleDates++
        return NaN
      }
      if (finer) losses.roundedTimes++
      return time
    },
    text(raw) {
      const [seconds, rest] = divide(BigInt(raw), perSecond)
      const iso = new Date(Number(seconds) * 1000).toJSON() as string | null
      return iso?.replace('.000', fraction(rest, perSecond)) ?? String(raw)
    },
  }
}

/** A time of day or a duration, as `HH:MM:SS`. The hours go past 23. */
export function clock(perSecond: bigint): Scalar<Integer> {
  const spelling = { perSecond: Number(perSecond) }
  return { ...text((raw) => clockText(BigInt(raw), perSecond)), spelling }
}

export function clockText(ticks: bigint, perSecond: bigint): string {
  const [seconds, rest] = divide(ticks < 0n ? -ticks : ticks, perSecond)
  const parts = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n]
  const time = parts.map((part) => String(part).padStart(2, '0')).join(':')
  return `${ticks < 0n ? '-' : ''}${time}${fraction(rest, perSecond)}`
}

/** An ISO 8601 period. */
export function periodText(months: number, days: number, seconds: number | string): string {
  return `P${months}M${days}DT${seconds}S`
}

function fraction(rest: bigint, perSecond: bigint): string {
  if (rest === 0n) return ''
  const digits = String(rest + perSecond).slice(1)
  return `.${digits.replace(/(000)+$/, '')}`
}

/** Rounds down, so that the rest is never negative. */
function divide(value: bigint, unit: bigint): [whole: bigint, rest: bigint] {
  const rest = ((value % unit) + unit) % unit
  return [(value - rest) / unit, rest]
}

function isAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] >= 0x80) return false
  return true
}
