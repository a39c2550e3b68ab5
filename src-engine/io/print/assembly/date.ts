/* oxlint-disable no-loss-of-precision -- whole numbers have 64 bits here */
// Prints milliseconds since 1970 as `YYYY-MM-DD`, and as `HH:MM:SS` with `.mmm` unless that is zero.

declare function printDistantDay(at: usize, time: f64): usize

const DAY: i64 = 86_400_000
/** Of 0000-03-01, and the span from there to 10000-01-01. Outside it the host does the arithmetic. */
const FIRST_DAY: i64 = -719_468
const DAYS: u64 = 3_652_365

/** `between` is the byte before the time, or 0 for no time. `after` is a last byte, or 0 for none. */
export function printDate(at: usize, value: f64, between: u32, after: u32): usize {
  const days = <i64>floor(trunc(value) / <f64>DAY)
  at =
    <u64>(days - FIRST_DAY) < DAYS
      ? inline.always(printDay(at, <u32>(days - FIRST_DAY)))
      : printDistantDay(at, <f64>(days * DAY))
  if (between === 0) return at
  const time = <u32>(<i64>value - days * DAY)
  const seconds = time / 1000
  const minutes = seconds / 60
  const hours = minutes / 60
  store<u8>(at, between)
  const clock = inline.always(pairs(hours, minutes - 60 * hours, seconds - 60 * minutes))
  store<u64>(at, clock | 0x30303a30303a3030, 1)
  at += 9
  const rest = time - 1000 * seconds
  if (rest !== 0) {
    store<u32>(at, 0x3030302e | ((rest / 100) << 8) | ((<u32>pairs(rest % 100, 0, 0)) << 16))
    at += 4
  }
  store<u8>(at, after)
  return at + <usize>(after !== 0)
}

/** Counts years from March, which puts the leap day last, in cycles of 400 years. */
function printDay(at: usize, day: u32): usize {
  const quarters = 4 * day + 3
  const inCentury = (quarters % 146_097) | 3
  const dayOfYear = (inCentury % 1461) >> 2
  const fromMarch = (5 * dayOfYear + 2) / 153
  const year = 100 * (quarters / 146_097) + inCentury / 1461 + <u32>(fromMarch >= 10)
  const month = fromMarch + select<u32>(-9, 3, fromMarch >= 10)
  const dayOfMonth = dayOfYear - (153 * fromMarch + 2) / 5 + 1
  store<u16>(at, inline.always(pairs(year / 100, 0, 0)) | 0x3030)
  store<u64>(at, inline.always(pairs(year % 100, month, dayOfMonth)) | 0x30302d30302d3030, 2)
  return at + 10
}

/** The two digits each of three numbers below 100, with a zero byte between them. */
function pairs(first: u32, second: u32, third: u32): u64 {
  const all = <u64>first | ((<u64>second) << 24) | ((<u64>third) << 48)
  const tens = ((all * 103) >> 10) & 0x000f00000f00000f
  return tens | ((all - 10 * tens) << 8)
}
