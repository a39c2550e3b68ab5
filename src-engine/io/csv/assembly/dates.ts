// The other common ways to write a date: `12/31/2024` or `31.12.2024`, and after those or an ISO date
// a time with or without seconds, a fraction, `AM` or `PM`, and an offset.
import { digitAt, midnightOf, OFFSET } from './timestamp'

/** Beside the two bits of `timestampShape`. The first three match traits in columns/parse/traits.ts. */
const VARIES: u32 = 1 << 8
const DOTTED: u32 = 8 << 8
const TOO_FINE: u32 = 32 << 8
/** Day and month cannot be swapped. */
const TELLING: u32 = 1 << 16
const NONE: u32 = 0xffff

export let dateShape: u32 = 0
let at: usize = 0

/** Milliseconds, or NaN for what is left to JavaScript. */
export function parseDate(start: usize, end: usize, dayFirst: bool): f64 {
  at = start
  dateShape = 0
  const midnight = inline.always(readDay(dayFirst))
  if (at >= end) return at === end ? midnight : NaN
  if (!take(0x20) && !take(0x54)) return NaN
  const time = inline.always(readTime(end))
  if (at !== end || isNaN(time)) return NaN
  const milliseconds = time as i32
  dateShape |= u32(milliseconds % 86_400_000 !== 0) | (u32(milliseconds % 1000 !== 0) << 1)
  return midnight + time
}

function readDay(dayFirst: bool): f64 {
  if (digitAt(at + 1) <= 9 && digitAt(at + 2) <= 9) {
    const year = 100 * inline.always(readPair()) + inline.always(readPair())
    // A hyphen, a point or a slash.
    const dash: u32 = load<u8>(at++)
    const month = inline.always(readSmall())
    return dash - 0x2d <= 2 && take(dash)
      ? midnightOf(year, month, inline.always(readSmall()))
      : NaN
  }
  const first = inline.always(readSmall())
  const separator: u32 = load<u8>(at++)
  const second = inline.always(readSmall())
  if (separator - 0x2d > 2 || !take(separator)) return NaN
  const year = 100 * inline.always(readPair()) + inline.always(readPair())
  const day = dayFirst ? first : second
  dateShape = VARIES | (separator === 0x2e ? DOTTED : 0) | (day > 12 ? TELLING : 0)
  return midnightOf(year, first + second - day, day)
}

/** Milliseconds from midnight UTC. */
function readTime(end: usize): f64 {
  let hour = inline.always(readSmall())
  if (!take(0x3a)) return NaN
  const minute = inline.always(readPair())
  let second: u32 = 0
  let fraction: u32 = 0
  if (at < end && take(0x3a)) {
    second = inline.always(readPair())
    if (at < end && take(0x2e)) fraction = readFraction()
  }
  // ` AM` or ` PM`, in either case.
  const word = (load<u32>(at) & 0xffffff) | 0x202000
  if (at + 3 === end && (word === 0x6d6120 || word === 0x6d7020)) {
    hour = hour > 12 ? NONE : (hour % 12) + (word === 0x6d7020 ? 12 : 0)
    at += 3
  }
  if (u32(hour > 23) | u32(minute > 59) | u32(second > 59) | u32(fraction > 999)) return NaN
  const local = (((hour * 60 + minute) * 60 + second) * 1000 + fraction) as f64
  if (at < end) dateShape |= OFFSET
  return at >= end || take(0x5a) ? local : local - readOffset(end)
}

function readFraction(): u32 {
  if (digitAt(at) > 9) return NONE
  let milliseconds: u32 = 0
  for (let weight: u32 = 100; digitAt(at) <= 9; at++, weight /= 10) {
    milliseconds += weight * digitAt(at)
    if (weight === 0 && digitAt(at) > 0) dateShape |= TOO_FINE
  }
  return milliseconds
}

function readOffset(end: usize): f64 {
  const sign: f64 = take(0x2b) ? 1 : take(0x2d) ? -1 : NaN
  const hours = inline.always(readPair())
  const minutes = at < end && (take(0x3a) || digitAt(at) <= 9) ? inline.always(readPair()) : 0
  return hours > 23 || minutes > 59 ? NaN : sign * ((hours * 60 + minutes) * 60_000)
}

/** One or two digits, or `NONE`. */
function readSmall(): u32 {
  const first = digitAt(at)
  const second = digitAt(at + 1)
  const both = u32(second <= 9)
  at += 1 + both
  return first > 9 ? NONE : select(10 * first + second, first, both)
}

/** Two digits, or `NONE`. */
function readPair(): u32 {
  const first = digitAt(at)
  const second = digitAt(at + 1)
  at += 2
  return max(first, second) > 9 ? NONE : 10 * first + second
}

function take(byte: u32): bool {
  const found = (load<u8>(at) as u32) === byte
  at += usize(found)
  return found
}
