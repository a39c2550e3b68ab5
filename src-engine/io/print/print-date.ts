import { DAY } from '../../columns/time-units.ts'
import { printAscii } from './byte-buffer.ts'
import { FOUR_DIGITS } from './print-number.ts'

/** The longest date, `+275760-09-13T00:00:00.000`. */
export const DATE_BYTES = 26
export const OFFSET_BYTES = 6

/** Days since 1970 of 0000-03-01 and of 10000-01-01. Outside them the arithmetic is left to Date. */
const FIRST_DAY = -719_468
const END_DAY = 2_932_897
const PLUS = 0x2b
const DASH = 0x2d
const COLON = 0x3a
const POINT = 0x2e

/** The days printed last, by their low bits: the day, then `YYYY`, `-MM-` and `DD` as words. */
const RECENT_DAYS = 4096
const recent = new Int32Array(4 * RECENT_DAYS).fill(END_DAY)

/** `YYYY-MM-DD` for a count of days since 1970. */
export function printDay(view: DataView, at: number, day: number): number {
  if (day < FIRST_DAY || day >= END_DAY) return printDistantDay(view, at, day)
  const entry = 4 * (day & (RECENT_DAYS - 1))
  if (recent[entry] !== day) rememberDay(entry, day)
  view.setInt32(at, recent[entry + 1], true)
  view.setInt32(at + 4, recent[entry + 2], true)
  view.setInt32(at + 8, recent[entry + 3], true)
  return at + 10
}

/** `HH:MM:SS` after the byte `separator`, with `.mmm` unless zero, for milliseconds into a day. */
export function printTime(view: DataView, at: number, time: number, separator: number): number {
  const seconds = (time / 1000) | 0
  const minutes = (seconds / 60) | 0
  const hours = (minutes / 60) | 0
  view.setInt32(at, separator | (twoDigits(hours) << 8) | (COLON << 24), true)
  view.setInt32(at + 4, twoDigits(minutes - hours * 60) | (COLON << 16), true)
  view.setUint16(at + 7, twoDigits(seconds - minutes * 60), true)
  if (time === seconds * 1000) return at + 9
  view.setInt32(at + 9, (FOUR_DIGITS[time - seconds * 1000] & ~0xff) | POINT, true)
  return at + 13
}

/** `+HH:MM` for minutes ahead of UTC. */
export function printOffset(view: DataView, at: number, minutes: number): number {
  const size = Math.abs(minutes)
  const sign = minutes < 0 ? DASH : PLUS
  view.setInt32(at, sign | (twoDigits((size / 60) | 0) << 8) | (COLON << 24), true)
  view.setUint16(at + 4, twoDigits(size % 60), true)
  return at + OFFSET_BYTES
}

function twoDigits(value: number): number {
  return FOUR_DIGITS[value] >> 16
}

function printDistantDay(view: DataView, at: number, day: number): number {
  return printAscii(view, at, new Date(day * DAY).toISOString().split('T')[0])
}

/** Counts years from March, which puts the leap day last, in cycles of 400 years. */
function rememberDay(entry: number, day: number): void {
  const quarters = 4 * (day - FIRST_DAY) + 3
  const century = (quarters / 146_097) | 0
  const quartersInCentury = (quarters % 146_097) | 3
  const dayOfYear = (quartersInCentury % 1461) >> 2
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0
  const year = 100 * century + ((quartersInCentury / 1461) | 0) + (fromMarch < 10 ? 0 : 1)
  recent[entry] = day
  recent[entry + 1] = FOUR_DIGITS[year]
  recent[entry + 2] = DASH | (twoDigits(((fromMarch + 2) % 12) + 1) << 8) | (DASH << 24)
  recent[entry + 3] = twoDigits(dayOfYear - (((153 * fromMarch + 2) / 5) | 0) + 1)
}
