// Values on their way into a Parquet page. Each row gets a word of `levels`: 1 if it has a value.
import { copyAhead } from './copy'

/** Drops each NaN, and widens the least and greatest value at `extent`. Returns how many are left. */
export function dropMissingNumbers(at: usize, count: u32, levels: usize, extent: usize): u32 {
  let least = v128.load64_splat(extent)
  let greatest = v128.load64_splat(extent, 8)
  let out = at
  for (let from = at, stop = at + (count << 3); from < stop; from += 8, levels += 4) {
    const value = load<f64>(from)
    const has = <u32>(value === value)
    least = f64x2.pmin(least, f64x2.splat(value))
    greatest = f64x2.pmax(greatest, f64x2.splat(value))
    store<f64>(out, value)
    store<u32>(levels, has)
    out += has << 3
  }
  store<f64>(extent, f64x2.extract_lane(least, 0))
  store<f64>(extent, f64x2.extract_lane(greatest, 0), 8)
  return <u32>(out - at) >> 3
}

/** Turns doubles into whole numbers of `unit`, of 4 or 8 bytes, in place. */
export function storeIntegers(at: usize, count: u32, unit: f64, width: u32): void {
  for (let out = at, stop = at + (count << 3); at < stop; at += 8, out += width) {
    store<i64>(out, <i64>(unit === 1 ? load<f64>(at) : load<f64>(at) / unit))
  }
}

/**
 * Drops each code 0, and replaces the others by their number among the distinct ones, which it lists
 * at `used`. `table` has a zeroed word for each code. Returns how many are distinct.
 */
export function numberCodes(at: usize, count: u32, table: usize, levels: usize, used: usize): u32 {
  let distinct: u32 = 0
  for (let out = at, stop = at + (count << 2); at < stop; at += 4, levels += 4) {
    const code = load<u32>(at)
    store<u32>(levels, <u32>(code !== 0))
    if (code === 0) continue
    let number = load<u32>(table + (code << 2))
    if (number === 0) {
      store<u32>(used + (distinct << 2), code)
      store<u32>(table + (code << 2), (number = ++distinct))
    }
    store<u32>(out, number - 1)
    out += 4
  }
  return distinct
}

/** Packs words into `width` bits each, up to 28, and pads them to a multiple of 8. */
export function packBits(at: usize, count: u32, width: u32, out: usize): usize {
  const stop = at + (count << 2)
  v128.store(stop, i32x4.splat(0))
  const end = out + ((count + 7) >> 3) * width
  memory.fill(end - width, 0, width)
  let pending: u64 = 0
  for (let bits: u32 = 0; at < stop; at += 8, bits &= 7) {
    pending |= (<u64>load<u32>(at) | ((<u64>load<u32>(at, 4)) << width)) << bits
    bits += width << 1
    store<u64>(out, pending)
    out += bits >> 3
    pending >>= bits & 56
  }
  return end
}

/**
 * Takes up to `most` spans, or stops after the text that reaches `mostBytes`. Lists the lengths of
 * those that are present, and joins the spans of neighbours in place. Writes to `counts` the numbers
 * of rows, of lengths, of bytes and of joined spans.
 */
export function listTexts(
  spans: usize,
  most: u32,
  mostBytes: u32,
  levels: usize,
  lengths: usize,
  counts: usize,
): void {
  let rows: u32 = 0
  let present: u32 = 0
  let bytes: u32 = 0
  let next = spans
  for (let at = spans; rows < most && bytes < mostBytes; at += 12) {
    const segment = load<i32>(at)
    store<u32>(levels + (rows++ << 2), <u32>(segment >= 0))
    if (segment < 0) continue
    const start = load<u32>(at, 4)
    const end = load<u32>(at, 8)
    store<u32>(lengths + (present++ << 2), end - start)
    bytes += end - start
    if (next === spans || segment !== load<i32>(next - 12) || start !== load<u32>(next - 4)) {
      store<i32>(next, segment)
      store<u32>(next, start, 4)
      next += 12
    }
    store<u32>(next - 4, end)
  }
  v128.store(counts, i32x4(rows, present, bytes, <u32>(next - spans) / 12))
}

/**
 * Copies texts that lie end to end, each after its length. Writes to `bounds` where the least and
 * the greatest of them are in the output. Returns where that ends.
 */
export function storeTexts(
  at: usize,
  lengths: usize,
  count: u32,
  out: usize,
  bounds: usize,
): usize {
  let least = out
  let greatest = out
  for (const stop = lengths + (count << 2); lengths < stop; lengths += 4) {
    const length = load<u32>(lengths)
    store<u32>(out, length)
    inline.always(copyAhead(out + 4, at, length))
    if (inline.always(compare(at, length, least)) < 0) least = out
    else if (inline.always(compare(at, length, greatest)) > 0) greatest = out
    at += length
    out += 4 + length
  }
  store<u32>(bounds, least)
  store<u32>(bounds, greatest, 4)
  return out
}

/** The other text follows its length. */
function compare(at: usize, length: u32, other: usize): i32 {
  const otherLength = load<u32>(other)
  const shared = min(length, otherLength)
  let same: u32 = 0
  for (let run: u32 = 16; run === 16 && same < shared; same += run) {
    run = ctz(~i8x16.bitmask(i8x16.eq(v128.load(at + same), v128.load(other + same, 4))))
  }
  return same < shared
    ? <i32>load<u8>(at + same) - <i32>load<u8>(other + same, 4)
    : <i32>(length - otherLength)
}
