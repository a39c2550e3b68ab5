/* oxlint-disable no-loss-of-precision -- whole numbers have 64 bits here */
// Prints a double in the fewest digits that read back as it.
//
// The value is scaled by a power of ten so that the gap to its neighbours is from 1 up to 10. So at
// most one multiple of ten reads back as the value. If there is one it is the shortest answer, and
// otherwise the nearest whole number is. Calls too close for the arithmetic go to the host.
import { multiplyHigh } from '../../../columns/assembly/multiply'

declare function printExactly(at: usize, size: f64): usize

/** The first 128 bits of each power of ten from 10^-292 to 10^324, high half first. */
export const powers: usize = memory.data(617 * 16, 16)
const LEAST_POWER = -292

const FRACTION_MASK: u64 = (1 << 52) - 1
/** Distances are fixed-point numbers with 60 bits after the point, and are off by less than this. */
const ERROR: u64 = 1 << 31
const ONE: u64 = 1 << 60
const MAX_SAFE: f64 = 9007199254740991

/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const VECTORS = memory.data<u64>(
  [
    0x3030303030303030, 0x3030303030303030, 0x0706050403020100, 0x0f0e0d0c0b0a0908,
    0x000028f6000028f6, 0x000028f6000028f6, 0x0000006400000064, 0x0000006400000064,
    0x0067006700670067, 0x0067006700670067, 0x000a000a000a000a, 0x000a000a000a000a,
  ],
  16,
)
const ZEROS = 0
const LANES = 16
/** 2^20 / 100 and 2^10 / 10, rounded up, each followed by its divisor. */
const BY_100 = 32
const HUNDREDS = 48
const BY_10 = 64
const TENS = 80

/** As JavaScript's `String`, but negative zero keeps its sign and all beyond 2^53 has an exponent. */
export function printNumber(at: usize, value: f64): usize {
  const bits = reinterpret<u64>(value)
  store<u8>(at, 0x2d)
  at += <usize>(bits >> 63)
  const size = abs(value)
  if (size === 0) {
    store<u8>(at, 0x30)
    return at + 1
  }
  const biased = <i32>(bits >> 52) & 0x7ff
  if (biased === 0) return printExactly(at, size)
  const binary = biased - 1075
  // The two factors are the logarithms of 2 to base 10 and of 10 to base 2.
  const decimal = (binary * 315653) >> 20
  const shift = <u64>(binary + ((-decimal * 1741647) >> 19))
  const power = powers + ((<usize>(-decimal - LEAST_POWER)) << 4)
  const high = load<u64>(power)
  const significand = ((bits & FRACTION_MASK) | (FRACTION_MASK + 1)) << (shift + 1)
  const low = significand * high
  const fraction = low + (significand >> 32) * (load<u64>(power, 8) >> 32)
  const whole = inline.always(multiplyHigh(significand, high)) + <u64>(fraction < low)

  const last = whole % 10
  const down = (last << 60) | (fraction >> 4)
  const up = 10 * ONE - down
  const reachUp = high >> (4 - shift)
  // The gap below a power of two is half the gap above it.
  const lopsided = (bits & FRACTION_MASK) === 0
  const reachDown = reachUp >> <u64>lopsided
  if (isClose(down, reachDown) || isClose(up, reachUp)) return printExactly(at, size)
  let nearest = whole + (fraction >> 63)
  if (
    (<i32>lopsided | <i32>isClose(fraction >> 4, ONE / 2)) !== 0 &&
    down > reachDown &&
    up > reachUp
  ) {
    // Up to 10^27 the product is exact, so a tie is real and goes to the even digit.
    if (lopsided || fraction !== ONE << 3 || <u32>-decimal > 27) return printExactly(at, size)
    nearest &= ~1
  }
  const tens = whole - last + select<u64>(10, 0, up < reachUp)
  const chosen = select<u64>(tens, nearest, <i32>(down < reachDown) | <i32>(up < reachUp))
  const short = chosen < 10_000_000_000_000_000
  return inline.always(
    layOut(at, select<u64>(10 * chosen, chosen, short), decimal + 17 - <i32>short, size),
  )
}

/** Prints a number of 17 digits, of which `point` come before the point, without trailing zeros. */
function layOut(at: usize, number: u64, point: i32, size: f64): usize {
  const upper = <u32>(number / 100_000_000)
  const first = upper / 100_000_000
  const digits = inline.always(
    spread(upper - first * 100_000_000, <u32>(number - <u64>upper * 100_000_000)),
  )
  const rest = v128.or(digits, v128.load(VECTORS, ZEROS))
  const count = 33 - clz(i8x16.bitmask(i8x16.gt_s(rest, v128.load(VECTORS, ZEROS))))
  if (point <= -6 || size > MAX_SAFE) {
    store<u16>(at, first | 0x2e30)
    v128.store(at, rest, 2)
    return printExponent(at + count + <i32>(count > 1), point - 1)
  }
  if (point <= 0) {
    store<u64>(at, 0x3030303030302e30)
    at += 2 - point
    store<u8>(at, first | 0x30)
    v128.store(at, rest, 1)
    return at + count
  }
  store<u8>(at, first | 0x30)
  v128.store(at, rest, 1)
  if (count <= point) return at + point
  const moved = i8x16.add(v128.load(VECTORS, LANES), i8x16.splat(<i8>(point - 1)))
  store<u8>(at + point, 0x2e)
  v128.store(at + point, i8x16.swizzle(rest, moved), 1)
  return at + count + 1
}

function printExponent(at: usize, exponent: i32): usize {
  store<u16>(at, exponent < 0 ? 0x2d65 : 0x2b65)
  const size = <u32>abs(exponent)
  const count = 1 + <u32>(size >= 10) + <u32>(size >= 100)
  const three = (size / 100) | (((size / 10) % 10) << 8) | ((size % 10) << 16) | 0x303030
  store<u32>(at, three >> (24 - 8 * count), 2)
  return at + 2 + count
}

/** The eight digits each of two numbers below 10^8, one to a byte with the first lowest. */
function spread(left: u32, right: u32): v128 {
  const high = <u64>(left / 10_000) | ((<u64>(right / 10_000)) << 32)
  const low = (<u64>left | ((<u64>right) << 32)) - high * 10_000
  const fours = i32x4.shuffle(i64x2.splat(high), i64x2.splat(low), 0, 4, 1, 5)
  const hundreds = i32x4.shr_u(i32x4.dot_i16x8_s(fours, v128.load(VECTORS, BY_100)), 20)
  const lastTwos = i16x8.sub(fours, i16x8.mul(hundreds, v128.load(VECTORS, HUNDREDS)))
  const twos = v128.or(hundreds, i32x4.shl(lastTwos, 16))
  const tens = i16x8.shr_u(i16x8.mul(twos, v128.load(VECTORS, BY_10)), 10)
  return v128.or(tens, i16x8.shl(i16x8.sub(twos, i16x8.mul(tens, v128.load(VECTORS, TENS))), 8))
}

function isClose(a: u64, b: u64): bool {
  return a - b + ERROR <= 2 * ERROR
}
