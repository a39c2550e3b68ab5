// Updates one record for each group from a batch of one column. `input` holds the batch's codes
// (`width` bytes each) or floats, and `slots` the address of each row's record. Both are padded to
// a multiple of 8 rows. Records start zeroed; their fields are described in tally-plan.ts. Each has
// a twin `cold` bytes further on.

/** Adds `code * stride` to each slot, or to `origin` for the first key. */
export function addKey(
  input: usize,
  width: i32,
  slots: usize,
  count: i32,
  stride: i32,
  origin: i32,
  first: bool,
): void {
  const strides = i32x4.splat(stride)
  const origins = i32x4.splat(origin)
  const end = slots + ((count as usize) << 2)
  for (let from = input, to = slots; to < end; from += width << 3, to += 32) {
    let low = v128.load(from)
    let high = v128.load(from, 16)
    if (width < 4) {
      const halves = width === 1 ? i16x8.extend_low_i8x16_u(low) : low
      low = i32x4.extend_low_i16x8_u(halves)
      high = i32x4.extend_high_i16x8_u(halves)
    }
    v128.store(to, i32x4.add(first ? origins : v128.load(to), i32x4.mul(low, strides)))
    v128.store(to, i32x4.add(first ? origins : v128.load(to, 16), i32x4.mul(high, strides)), 16)
  }
}

/** Sends each row whose slot is not among the `bytes` from `first` on to the record after those. */
export function confineSlots(slots: usize, count: i32, first: usize, bytes: u32): void {
  const firsts = i32x4.splat(first)
  const most = i32x4.splat(bytes)
  for (const end = slots + (count << 2); slots < end; slots += 16) {
    v128.store(slots, i32x4.add(i32x4.min_u(i32x4.sub(v128.load(slots), firsts), most), firsts))
  }
}

export function countRows(slots: usize, count: i32, position: i32, cold: usize): void {
  for (let i = 0; i < count; i++) {
    inline.always(countRow(load<usize>(slots + (i << 2)), position + i, cold))
  }
}

function countRow(record: usize, position: i32, cold: usize): void {
  const size = load<u32>(record)
  store<u32>(record, size + 1)
  if (size === 0) store<i32>(record + cold, position)
}

/** With a `position` that is not negative, this does the work of `countRows` in the same pass. */
export function sumCodes(
  input: usize,
  width: i32,
  slots: usize,
  count: i32,
  field: usize,
  cold: usize,
  position: i32,
): void {
  sumAny<u64>(input, width, slots, count, field, cold, position)
}

export function sumSmallCodes(
  input: usize,
  width: i32,
  slots: usize,
  count: i32,
  field: usize,
  cold: usize,
  position: i32,
): void {
  sumAny<u32>(input, width, slots, count, field, cold, position)
}

function sumAny<Sum>(
  input: usize,
  width: i32,
  slots: usize,
  count: i32,
  field: usize,
  cold: usize,
  position: i32,
): void {
  if (width === 1) sumCodesOf<u8, Sum>(input, slots, count, field, cold, position)
  else if (width === 2) sumCodesOf<u16, Sum>(input, slots, count, field, cold, position)
  else sumCodesOf<u32, Sum>(input, slots, count, field, cold, position)
}

function sumCodesOf<Code, Sum>(
  input: usize,
  slots: usize,
  count: i32,
  field: usize,
  cold: usize,
  position: i32,
): void {
  countZeros<Code>(input, slots, count, field + cold)
  const stop = slots + (count << 2)
  if (position < 0) {
    for (; slots < stop; slots += 4, input += sizeof<Code>()) {
      const sum = load<usize>(slots) + field
      store<Sum>(sum, load<Sum>(sum) + (load<Code>(input) as u32))
    }
  }
  for (; slots < stop; slots += 4, input += sizeof<Code>()) {
    const record = load<usize>(slots)
    store<Sum>(record + field, load<Sum>(record + field) + (load<Code>(input) as u32))
    inline.always(countRow(record, position++, cold))
  }
}

function countZeros<Code>(input: usize, slots: usize, count: i32, field: usize): void {
  const lanes = i32(16 / sizeof<Code>())
  for (let first = 0; first < count; first += lanes, input += 16) {
    let zeros = v128.bitmask<Code>(v128.eq<Code>(v128.load(input), i32x4.splat(0)))
    for (; zeros !== 0 && first + ctz(zeros) < count; zeros &= zeros - 1) {
      countMissing(load<usize>(slots + ((first + ctz(zeros)) << 2)) + field)
    }
  }
}

function countMissing(field: usize): void {
  store<u32>(field, load<u32>(field) + 1)
}

export function spanCodes(input: usize, width: i32, slots: usize, count: i32, field: usize): void {
  if (width === 1) spanCodesOf<u8>(input, slots, count, field)
  else if (width === 2) spanCodesOf<u16>(input, slots, count, field)
  else spanCodesOf<u32>(input, slots, count, field)
}

function spanCodesOf<Code>(input: usize, slots: usize, count: i32, field: usize): void {
  for (let i = 0; i < count; i++) {
    const record = load<usize>(slots + (i << 2)) + field
    const code = load<Code>(input + i * sizeof<Code>()) as u32
    store<u32>(record, max(load<u32>(record), code))
    store<u32>(record, max(load<u32>(record, 4), -code as u32), 4)
  }
}

const MAX_UNITS: f64 = 1125899906842624

/**
 * Adds each value as a whole number of `1 / divisor`, or with a divisor of 0 as it is. Keeps what each
 * addition rounds away, and as the doubt the size of what keeping that rounds away in turn.
 */
export function sumFloats(
  input: usize,
  _width: i32,
  slots: usize,
  count: i32,
  field: usize,
  cold: usize,
  _position: i32,
  divisor: f64,
): void {
  for (let i = 0; i < count; i++) {
    const record = load<usize>(slots + (i << 2)) + field
    let value = load<f64>(input + (i << 3))
    if (isNaN(value)) {
      countMissing(record + cold)
      continue
    }
    if (divisor > 0) {
      const units = nearest(value * divisor)
      if (units / divisor !== value || abs(units) >= MAX_UNITS) store<f64>(record, Infinity, 16)
      value = units
    } else if (load<i64>(record, 16) >= 0 && isLong(value)) {
      store<f64>(record, -load<f64>(record, 16), 16)
    }
    const high = load<f64>(record)
    const low = load<f64>(record, 8)
    const lost = inline.always(roundingError(high, value))
    const rest = inline.always(roundingError(low, lost))
    store<f64>(record, high + value)
    store<f64>(record, low + lost, 8)
    if (rest !== 0) {
      const doubt = load<f64>(record, 16)
      store<f64>(record, doubt + copysign(rest, doubt), 16)
    }
  }
}

function roundingError(left: f64, right: f64): f64 {
  const added = left + right - left
  return left - (left + right - added) + (right - added)
}

/** True only of values that `placesOf` in short-decimal.ts calls long. */
function isLong(value: f64): bool {
  if (value === nearest(value)) return abs(value) >= 8 * MAX_UNITS
  let divisor: f64 = 1
  while (divisor < 1e22 && abs(value) * (10 * divisor) < MAX_UNITS) divisor *= 10
  return nearest(value * divisor) / divisor !== value
}

export function spanFloats(
  input: usize,
  _width: i32,
  slots: usize,
  count: i32,
  field: usize,
): void {
  for (let i = 0; i < count; i++) {
    const record = load<usize>(slots + (i << 2)) + field
    const value = load<f64>(input + (i << 3))
    if (isNaN(value)) continue
    const first = load<u32>(record, 16) === 0
    store<u32>(record, 1, 16)
    if (first || value > load<f64>(record)) store<f64>(record, value)
    if (first || value < load<f64>(record, 8)) store<f64>(record, value, 8)
  }
}
