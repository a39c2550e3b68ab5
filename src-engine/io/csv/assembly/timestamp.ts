// `YYYY-MM-DD`, and that with `THH:MM:SS` or ` HH:MM:SS`, then perhaps `.mmm`, then perhaps `Z`.
/* oxlint-disable no-loss-of-precision -- in AssemblyScript these are 64-bit integers */

/** `0000-00-00 00:00`, and what to add to the difference from it so that a misfit reaches 0x80. */
const TEMPLATE = memory.data<u64>([0x2d30302d30303030, 0x30303a3030203030])
const SLACK = memory.data<u64>([0x7f76767f76767676, 0x76767f7676007676])
/** By month: the days before it in a year that starts with March, and its length but for leap days. */
const DAYS_BEFORE = memory.data<u16>([0, 306, 337, 0, 31, 61, 92, 122, 153, 184, 214, 245, 275])
const MONTH_DAYS = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])

/** As `OFFSET_SHAPE` in cells/shapes.ts. */
const OFFSET: u32 = 1 << 14

/** Of the last date: 1 if it is not a whole day, 2 if it is not a whole second, and `OFFSET`. */
export let timestampShape: u32 = 0

/** Milliseconds. NaN for anything else, and for the rare dates that are left to JavaScript. */
export function parseTimestamp(start: usize, end: usize): f64 {
  const length = end - start
  const lanes = v128.xor(v128.load(start), v128.load(TEMPLATE))
  const misfits = i8x16.bitmask(i8x16.add_sat_u(lanes, v128.load(SLACK)))
  if (misfits & (length === 10 ? 0x3ff : 0xffff)) return NaN

  // Each byte becomes the two-digit number that starts there.
  const date = i64x2.extract_lane(lanes, 0) as u64
  const rest = (i64x2.extract_lane(lanes, 1) as u64) & 0x0f0f0f0f0f000f0f
  const datePairs = date * 10 + (date >> 8)
  const restPairs = rest * 10 + (rest >> 8)
  const year = ((datePairs as u32) & 0xff) * 100 + (((datePairs as u32) >> 16) & 0xff)
  const month = ((datePairs >> 40) as u32) & 0xff
  const day = (restPairs as u32) & 0xff
  const midnight = inline.always(midnightOf(year, month, day))
  timestampShape = 0
  if (length === 10) return midnight

  const plainLength = length - usize(load<u8>(end - 1) === 0x5a)
  const separator = load<u8>(start, 10)
  if ((separator !== 0x20 && separator !== 0x54) || load<u8>(start, 16) !== 0x3a) return NaN
  const hour = (restPairs as u32) >> 24
  const minute = ((restPairs >> 48) as u32) & 0xff
  const tens = digitAt(start + 17)
  const ones = digitAt(start + 18)
  if (u32(hour > 23) | u32(minute > 59) | u32(tens > 5) | u32(ones > 9)) return NaN
  let milliseconds: u32 = 0
  if (plainLength === 23 && load<u8>(start, 19) === 0x2e) {
    if (max(digitAt(start + 20), max(digitAt(start + 21), digitAt(start + 22))) > 9) return NaN
    milliseconds = digitAt(start + 20) * 100 + digitAt(start + 21) * 10 + digitAt(start + 22)
  } else if (plainLength !== 19) return NaN
  const seconds = (hour * 60 + minute) * 60 + tens * 10 + ones
  timestampShape = u32(seconds !== 0) | (u32(milliseconds !== 0) << 1)
  timestampShape |= OFFSET * u32(length - plainLength)
  return midnight + ((seconds * 1000 + milliseconds) as f64)
}

/** NaN for a day that does not exist. */
export function midnightOf(year: u32, month: u32, day: u32): f64 {
  if (year - 1 >= 9999 || month > 12) return NaN
  if (
    day - 1 >= (load<u8>(MONTH_DAYS + month) as u32) &&
    !inline.always(isLeapDay(year, month, day))
  )
    return NaN
  const years = year - u32(month < 3)
  const centuries = years / 100
  const leapDays = (years >> 2) - centuries + (centuries >> 2)
  const days = years * 365 + leapDays + load<u16>(DAYS_BEFORE + 2 * month) + day
  return (((days as i32) - 719_469) as f64) * 86_400_000
}

function isLeapDay(year: u32, month: u32, day: u32): bool {
  return month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
}

function digitAt(at: usize): u32 {
  return (load<u8>(at) as u32) - 0x30
}
