// A cell's pattern is its text with every digit made a zero. JavaScript works out once what a pattern
// means (see cells/learn-pattern.ts), and this reads every later cell that has it.
/* oxlint-disable no-loss-of-precision -- in AssemblyScript these are 64-bit integers */
import {
  CONSTANT,
  DATE,
  DEFAULTS,
  DIVISOR,
  ENTRY_BYTES,
  HAS_TAIL,
  HAS_TWELVE_HOURS,
  KEY,
  KIND,
  LACKS_CENTURY,
  MAX_LENGTH,
  MAY_SWAP,
  MISSING,
  NUMBER,
  OFFSET_MINUTE,
  PICKS,
  SHAPE,
  SLOTS,
  TRAITS,
} from '../cells/pattern-layout'
import { wholeOf } from './digits'
import { midnightOf } from './timestamp'

const TABLE = memory.data(SLOTS * ENTRY_BYTES, 16)
const COUNT = memory.data(4)
const MAX_COUNT = SLOTS / 2 + SLOTS / 8
/** From offset `MAX_LENGTH - n`, a mask for `n` bytes. */
const FIRST_BYTES = memory.data(2 * MAX_LENGTH + 16)
memory.fill(FIRST_BYTES, 0xff, MAX_LENGTH)
/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const BYTES = memory.data<u8>([0x30, 0x09, 0x10, 0, 0x01, 0x0a])
/** The greatest values of the pairs of digits: see pattern-layout.ts. */
const LIMITS = memory.data<u16>([99, 99, 12, 31, 23, 59, 59, 0, 9, 99, 99, 99, 99, 99, 23, 59])
const PIVOT_YEAR: u32 = 69

/** Of the last cell: bit `15 - n` for `n` decimals, or as `timestampShape`. */
let shape: u32 = 0

/** Call this only while no column holds on to a pattern. */
export function forgetPatternsIfFull(): void {
  if (load<i32>(COUNT) < MAX_COUNT) return
  memory.fill(TABLE, 0, SLOTS * ENTRY_BYTES)
  store<i32>(COUNT, 0)
}

/** The address of the cell's pattern, which is added if it is new, or 0 if there is no room. */
export function addPattern(start: usize, end: usize, way: u32): usize {
  const length = end - start
  if (length > (MAX_LENGTH as usize)) return 0
  const key = keyOf(start, length, way)
  const entry = findPattern(start, length, key)
  if (load<u32>(entry, KEY) !== 0) return entry
  if (load<i32>(COUNT) >= MAX_COUNT) return 0
  store<i32>(COUNT, load<i32>(COUNT) + 1)
  store<u32>(entry, key, KEY)
  for (let at: usize = 0; at < length; at += 16)
    v128.store(entry + at, patternAt(start, length, at))
  return entry
}

/** Lets a column use a pattern. `admitted` has a byte for each slot. */
export function admitPattern(entry: usize, admitted: usize): void {
  store<u8>(admitted + (entry - TABLE) / ENTRY_BYTES, load<u8>(entry, KIND))
}

/**
 * Reads the odd cells from `odd` on, and returns the first one that it cannot. A date with a day
 * above `maxDay` that could be its month, or with digits beyond the millisecond unless `fine`, would
 * tell something new. `summary` gets the shapes and the count of the values: see values.ts.
 */
export function readByPatterns(
  odd: usize,
  stop: usize,
  out: usize,
  summary: usize,
  admitted: usize,
  way: u32,
  maxDay: u32,
  fine: bool,
): usize {
  let shapes: u32 = 0
  let count = 0
  for (; odd < stop; odd += 12) {
    const start = load<usize>(odd, 4)
    const length = load<usize>(odd, 8) - start
    if (length > (MAX_LENGTH as usize)) break
    const entry = inline.always(
      findPattern(start, length, inline.always(keyOf(start, length, way))),
    )
    const kind = load<u8>(admitted + (entry - TABLE) / ENTRY_BYTES) as i32
    let value: f64 = NaN
    if (kind === NUMBER) value = inline.always(numberBy(entry, start, length))
    else if (kind === DATE) value = inline.always(dateBy(entry, start, length, maxDay, fine))
    else if (kind === MISSING) continue
    if (isNaN(value)) break
    store<f64>(out + (load<usize>(odd) << 3), value)
    shapes |= shape
    count++
  }
  store<u32>(summary, load<u32>(summary, 20) | shapes, 20)
  store<i32>(summary, load<i32>(summary, 24) + count, 24)
  return odd
}

/** What `readByPatterns` would make of a date. */
export function tryDate(entry: usize, start: usize, end: usize): f64 {
  return dateBy(entry, start, end - start, 31, true)
}

/** A first digit of zero makes another pattern, since `0,123` and `007` are not read as their likes. */
function keyOf(start: usize, length: usize, way: u32): u32 {
  const text = v128.load(start)
  const digits = i8x16.bitmask(inline.always(digitsIn(text))) & ~(-1 << min<i32>(length as i32, 16))
  const zeros = i8x16.bitmask(i8x16.eq(text, v128.load8_splat(BYTES)))
  return (length as u32) | (u32((digits & -digits & zeros) !== 0) << 6) | (way << 8) | 0x80
}

/** The entry with this pattern, or the free one where it belongs. */
function findPattern(start: usize, length: usize, key: u32): usize {
  const first = inline.always(patternAt(start, length, 0))
  let second = v128.xor(first, first)
  let third = second
  if (length > 16) {
    second = inline.always(patternAt(start, length, 16))
    third = inline.always(patternAt(start, length, 32))
  }
  const sum = i64x2.add(first, i64x2.add(i64x2.shl(second, 1), i64x2.shl(third, 2)))
  const low = (i64x2.extract_lane(sum, 0) as u64) * 0x9e3779b97f4a7c15
  const hash = (low ^ (low >> 29) ^ (i64x2.extract_lane(sum, 1) as u64) ^ key) * 0xff51afd7ed558ccd
  let entry: usize = 0
  for (let slot = (hash >> 48) as usize; ; slot++) {
    entry = TABLE + (slot & (SLOTS - 1)) * ENTRY_BYTES
    const held = load<u32>(entry, KEY)
    const differences = v128.or(
      v128.xor(first, v128.load(entry)),
      v128.or(v128.xor(second, v128.load(entry, 16)), v128.xor(third, v128.load(entry, 32))),
    )
    if ((held === key && !v128.any_true(differences)) || held === 0) break
  }
  return entry
}

function patternAt(start: usize, length: usize, at: usize): v128 {
  const text = v128.load(start + at)
  const values = v128.and(i8x16.sub(text, v128.load8_splat(BYTES)), inline.always(digitsIn(text)))
  return v128.and(i8x16.sub(text, values), v128.load(FIRST_BYTES + MAX_LENGTH - length + at))
}

function digitsIn(text: v128): v128 {
  return i8x16.le_u(i8x16.sub(text, v128.load8_splat(BYTES)), v128.load8_splat(BYTES, 1))
}

/** The digits at the places that `picks` names, and zeros for the other lanes. */
function pickDigits(picks: v128, start: usize, length: usize): v128 {
  let picked = i8x16.swizzle(v128.load(start), picks)
  if (length > 16) {
    const sixteens = v128.load8_splat(BYTES, 2)
    picks = i8x16.sub(picks, sixteens)
    picked = v128.or(picked, i8x16.swizzle(v128.load(start, 16), picks))
    picked = v128.or(picked, i8x16.swizzle(v128.load(start, 32), i8x16.sub(picks, sixteens)))
  }
  return i8x16.sub_sat_u(picked, v128.load8_splat(BYTES))
}

function pairsOf(digits: v128): v128 {
  return i16x8.shr_u(i16x8.mul(digits, v128.load16_splat(BYTES, 4)), 8)
}

function numberBy(entry: usize, start: usize, length: usize): f64 {
  const digits = inline.always(pickDigits(v128.load(entry, PICKS), start, length))
  const value = (inline.always(wholeOf(digits)) as i64 as f64) / load<f64>(entry, DIVISOR)
  shape = load<u16>(entry, SHAPE)
  // A negative zero needs a closer look.
  return reinterpret<u64>(value) === 1 << 63 ? NaN : value
}

function dateBy(entry: usize, start: usize, length: usize, maxDay: u32, fine: bool): f64 {
  const traits: u32 = load<u8>(entry, TRAITS)
  const digits = inline.always(pickDigits(v128.load(entry, PICKS), start, length))
  const pairs = inline.always(pairsOf(v128.or(digits, v128.load(entry, DEFAULTS))))
  if (v128.any_true(i16x8.sub_sat_u(pairs, v128.load(LIMITS)))) return NaN
  let year: u32 = 100 * i16x8.extract_lane_u(pairs, 0) + i16x8.extract_lane_u(pairs, 1)
  if (traits & LACKS_CENTURY) year += select<u32>(2000, 1900, year < PIVOT_YEAR)
  const day: u32 = i16x8.extract_lane_u(pairs, 3)
  if (u32(day > maxDay) & u32((traits & MAY_SWAP) !== 0)) return NaN
  let hour: i32 = i16x8.extract_lane_u(pairs, 4)
  const twelve = i32((traits & HAS_TWELVE_HOURS) !== 0)
  if (twelve & i32(hour > 12)) return NaN
  hour -= 12 * (twelve & i32(hour === 12))
  const minutes: i32 = 60 * hour + (i16x8.extract_lane_u(pairs, 5) as i32)
  let time =
    1000 * (60 * minutes + (i16x8.extract_lane_u(pairs, 6) as i32)) + load<i32>(entry, CONSTANT)
  shape = 0
  if (traits & HAS_TAIL) {
    const tail = inline.always(
      pairsOf(inline.always(pickDigits(v128.load(entry, PICKS + 16), start, length))),
    )
    if (v128.any_true(i16x8.sub_sat_u(tail, v128.load(LIMITS, 16)))) return NaN
    if (!fine && i32x4.extract_lane(tail, 1) | i32x4.extract_lane(tail, 2)) return NaN
    const milliseconds =
      100 * (i16x8.extract_lane_u(tail, 0) as i32) + (i16x8.extract_lane_u(tail, 1) as i32)
    const offset =
      60 * (i16x8.extract_lane_u(tail, 6) as i32) + (i16x8.extract_lane_u(tail, 7) as i32)
    time += milliseconds + offset * load<i32>(entry, OFFSET_MINUTE)
    shape = u32(milliseconds !== 0) << 1
  }
  shape |= u32(time % 86_400_000 !== 0)
  return inline.always(midnightOf(year, i16x8.extract_lane_u(pairs, 2), day)) + (time as f64)
}
