const MOST_UNITS: f64 = 1e15
/** Its power of ten is below 2^63, so the low word tells whether a near multiple of it is exact. */
const MOST_ZEROS = 18
const POWERS = memory.data(23 * 8)
for (let at: usize = 0, power: f64 = 1; at < 23 * 8; at += 8, power *= 10) {
  store<f64>(POWERS + at, power)
}

/**
 * Whole numbers of `10 ** -scale`, of 8 to 16 bytes, as doubles. False unless each is at most 15 digits
 * and then zeros, as in a column that has far more decimals than its values use. `scale` is up to 22.
 */
export function readPaddedDecimals(
  at: usize,
  count: u32,
  width: u32,
  isBigEndian: bool,
  scale: i32,
  out: usize,
): bool {
  const mostZeros = min(scale, MOST_ZEROS)
  let zeros = 0
  for (const stop = out + (count << 3); out < stop; out += 8, at += width) {
    const low = isBigEndian ? bswap<i64>(load<i64>(at + width - 8)) : load<i64>(at)
    let high = low >> 63
    if (width > 8) {
      high = isBigEndian ? bswap<i64>(load<i64>(at)) >> (128 - 8 * width) : load<i64>(at, 8)
    }
    const near = (<f64>high - <f64>(low >> 63)) * 4294967296.0 * 4294967296.0 + <f64>low
    while (zeros > 0 && abs(near) < MOST_UNITS * powerOf(zeros - 1)) zeros--
    while (zeros < mostZeros && abs(near) >= MOST_UNITS * powerOf(zeros)) zeros++
    const units = nearest(near / powerOf(zeros))
    if (abs(units) >= MOST_UNITS || <i64>units * <i64>powerOf(zeros) !== low) return false
    store<f64>(out, units / powerOf(scale - zeros))
  }
  return true
}

function powerOf(exponent: i32): f64 {
  return load<f64>(POWERS + 8 * exponent)
}
