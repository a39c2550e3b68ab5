// Values as texts, laid out as the functions of texts.ts do.
import { copyAhead } from './copy'

const EIGHT_DIGITS: u64 = 100_000_000
const ZEROS: u64 = ((<u64>0x30303030) << 32) | 0x30303030

/** At most 20 bytes each. `width` is up to 8 bytes. */
export function spellIntegers(
  at: usize,
  count: u32,
  width: u32,
  isSigned: bool,
  out: usize,
  offsets: usize,
): void {
  const shift = <i64>(64 - 8 * width)
  let end = out
  store<u32>(offsets, 0)
  for (; count > 0; count--, at += width) {
    const high = load<i64>(at) << shift
    let value = <u64>(isSigned ? high >> shift : high >>> shift)
    if (isSigned && high < 0) {
      store<u8>(end++, 45)
      value = 0 - value
    }
    const upper = value / EIGHT_DIGITS
    if (upper >= EIGHT_DIGITS) {
      end = spellLeading(upper / EIGHT_DIGITS, end) + 8
      store<u64>(end - 8, eightOf(upper % EIGHT_DIGITS) | ZEROS)
    } else if (upper > 0) end = spellLeading(upper, end)
    if (upper === 0) end = spellLeading(value, end)
    else store<u64>((end += 8) - 8, eightOf(value - upper * EIGHT_DIGITS) | ZEROS)
    store<u32>((offsets += 4), end - out)
  }
}

/** A number of up to eight digits, without zeros in front. */
function spellLeading(value: u64, at: usize): usize {
  const digits = eightOf(value)
  const zeros = min<u64>(7, ctz(digits) >> 3)
  store<u64>(at, (digits | ZEROS) >> (8 * zeros))
  return at + 8 - <usize>zeros
}

/** The eight digits of a number, one to a byte with the first lowest. Each step halves the lanes. */
function eightOf(value: u64): u64 {
  const fours = (value / 10_000) | ((value % 10_000) << 32)
  const hundreds = ((fours * 10_486) >> 20) & 0x7f0000007f
  const twos = hundreds | ((fours - 100 * hundreds) << 16)
  const tens = ((twos * 103) >> 10) & 0xf000f000f000f
  return tens | ((twos - 10 * tens) << 8)
}

/**
 * UTF-8 stays as it is, and other bytes become `0x` and two digits each. Without `ends`, which are
 * offsets from `at`, each value has `width` bytes.
 */
export function spellBytes(
  at: usize,
  count: u32,
  width: u32,
  ends: usize,
  out: usize,
  offsets: usize,
): void {
  let start = at
  let top = out
  store<u32>(offsets, 0)
  for (let i: u32 = 1; i <= count; i++) {
    const end = at + (ends === 0 ? i * width : load<u32>(ends + (i << 2)))
    if (isUtf8(start, end)) {
      copyAhead(top, start, end - start)
      top += end - start
    } else {
      store<u16>(top, 0x7830)
      for (let done: usize = 0; done < end - start; done += 8)
        v128.store(top + 2 * done, inline.always(hexOf(start + done)), 2)
      top += 2 + 2 * (end - start)
    }
    store<u32>(offsets + (i << 2), top - out)
    start = end
  }
}

/** The digits of eight bytes. */
function hexOf(at: usize): v128 {
  const digits = i8x16(48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102)
  const bytes = v128.load8x8_u(at)
  const halves = v128.or(i16x8.shr_u(bytes, 4), i16x8.shl(bytes, 8))
  return i8x16.swizzle(digits, v128.and(halves, i8x16.splat(15)))
}

function isUtf8(at: usize, end: usize): bool {
  while (at < end) {
    const first = <u32>load<u8>(at++)
    if (first < 0x80) continue
    const following = <u32>clz(~(first << 24)) - 1
    if (following - 1 > 2 || following > end - at) return false
    let point = first & (0x3f >> following)
    for (const stop = at + following; at < stop; at++) {
      if (load<i8>(at) >= -64) return false
      point = (point << 6) | (load<u8>(at) & 0x3f)
    }
    const least: u32 = following === 1 ? 0x80 : following === 2 ? 0x800 : 0x10000
    if (point < least || point > 0x10ffff || point >> 11 === 0x1b) return false
  }
  return true
}

/** 36 bytes each. */
export function spellUuids(at: usize, count: u32, out: usize, offsets: usize): void {
  store<u32>(offsets, 0)
  for (let i: u32 = 1; i <= count; i++, at += 16, out += 36) {
    const first = inline.always(hexOf(at))
    const second = inline.always(hexOf(at + 8))
    v128.store(out, first)
    store<u32>(out, i32x4.extract_lane(first, 2), 9)
    store<u32>(out, i32x4.extract_lane(first, 3), 14)
    v128.store(out, second, 20)
    store<u32>(out, i32x4.extract_lane(second, 0), 19)
    for (let dash = out + 8; dash < out + 24; dash += 5) store<u8>(dash, 45)
    store<u32>(offsets + (i << 2), 36 * i)
  }
}

/**
 * Signed counts of 4 or 8 bytes as `HH:MM:SS`, and as many groups of three decimals as they need. At
 * most 34 bytes each. `perSecond` is a power of a thousand.
 */
export function spellClocks(
  at: usize,
  count: u32,
  width: u32,
  perSecond: u32,
  out: usize,
  offsets: usize,
): void {
  let end = out
  store<u32>(offsets, 0)
  for (; count > 0; count--, at += width) {
    const ticks = width === 8 ? load<i64>(at) : <i64>load<i32>(at)
    if (ticks < 0) store<u8>(end++, 45)
    const size = <u64>(ticks < 0 ? 0 - ticks : ticks)
    const seconds = size / perSecond
    let digits = 2
    for (let hours = seconds / 360_000; hours > 0; hours /= 10) digits++
    end = spellDigits(seconds / 3600, digits, end)
    store<u8>(end, 58)
    store<u8>(end, 58, 3)
    spellDigits((seconds / 60) % 60, 2, end + 1)
    end = spellDigits(seconds % 60, 2, end + 4)
    let rest = <u32>(size - seconds * perSecond)
    if (rest > 0) store<u8>(end++, 46)
    for (let unit = perSecond / 1000; rest > 0; unit /= 1000) {
      end = spellDigits(rest / unit, 3, end)
      rest %= unit
    }
    store<u32>((offsets += 4), end - out)
  }
}

function spellDigits(value: u64, count: i32, at: usize): usize {
  for (let digit = at + count; digit > at; value /= 10) store<u8>(--digit, 48 + <u32>(value % 10))
  return at + count
}
