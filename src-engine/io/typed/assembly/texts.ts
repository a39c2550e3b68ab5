// Each `join` lays texts end to end from `out`, and writes their offsets: 0, and then every end.
import { copyAhead } from './copy'

/** Texts that each follow their length. Returns where the last ends in the page, or 0. */
export function joinSized(at: usize, end: usize, count: u32, out: usize, offsets: usize): usize {
  let size: u32 = 0
  store<u32>(offsets, 0)
  for (const stop = offsets + (count << 2); offsets < stop; offsets += 4) {
    const length = load<u32>(at)
    at += 4
    if (at > end || length > end - at) return 0
    inline.always(copyAhead(out + size, at, length))
    at += length
    store<u32>(offsets, (size += length), 4)
  }
  return at
}

export function sumLengths(lengths: usize, count: u32): f64 {
  let sum: u64 = 0
  for (const stop = lengths + (count << 2); lengths < stop; lengths += 4) sum += load<u32>(lengths)
  return <f64>sum
}

/**
 * Texts whose `lengths` bytes from `at` each follow `prefixes` bytes (if not 0) of the text before.
 * The one before the first has `lastLength` bytes at `last`. False if a prefix is longer than that.
 */
export function joinPrefixed(
  at: usize,
  lengths: usize,
  prefixes: usize,
  last: usize,
  lastLength: u32,
  count: u32,
  out: usize,
  offsets: usize,
): bool {
  let size: u32 = 0
  store<u32>(offsets, 0)
  for (let i: u32 = 0; i < count << 2; i += 4) {
    const prefix: u32 = prefixes === 0 ? 0 : load<u32>(prefixes + i)
    const length = load<u32>(lengths + i)
    if (prefix > lastLength) return false
    if (prefix > 0) inline.always(copyAhead(out + size, last, prefix))
    last = out + size
    inline.always(copyAhead(last + prefix, at, length))
    at += length
    lastLength = prefix + length
    store<u32>(offsets + i, (size += lastLength), 4)
  }
  return true
}

/**
 * The texts of the rows whose level is 1, between `bounds` of `width` bytes. The `size` bytes at
 * `at` run from the first bound to the last. False if the bounds are out of order.
 */
export function joinRanges(
  at: usize,
  size: u32,
  bounds: usize,
  width: u32,
  levels: usize,
  count: u32,
  out: usize,
  offsets: usize,
): bool {
  const first = load<u32>(bounds)
  let start: u32 = 0
  let joined: u32 = 0
  store<u32>(offsets, 0)
  for (const stop = levels + (count << 2); levels < stop; levels += 4) {
    const end = load<u32>((bounds += width)) - first
    if (end < start || end > size) return false
    if (load<u32>(levels)) {
      inline.always(copyAhead(out + joined, at + start, end - start))
      store<u32>((offsets += 4), (joined += end - start))
    }
    start = end
  }
  return true
}

export function viewBytes(views: usize, count: u32): f64 {
  let sum: u64 = 0
  for (const stop = views + (count << 4); views < stop; views += 16) sum += load<u32>(views)
  return <f64>sum
}

/** Arrow's views, into buffers listed by address and length. False if one points outside them. */
export function joinViews(
  views: usize,
  count: u32,
  buffers: usize,
  bufferCount: u32,
  out: usize,
  offsets: usize,
): bool {
  let size: u32 = 0
  store<u32>(offsets, 0)
  for (const stop = views + (count << 4); views < stop; views += 16) {
    const length = load<u32>(views)
    let from = views + 4
    if (length > 12) {
      if (load<u32>(views, 8) >= bufferCount) return false
      const buffer = buffers + (load<u32>(views, 8) << 3)
      const start = load<u32>(views, 12)
      if (<u64>start + length > <u64>load<u32>(buffer, 4)) return false
      from = load<u32>(buffer) + start
    }
    inline.always(copyAhead(out + size, from, length))
    store<u32>((offsets += 4), (size += length))
  }
  return true
}

/** True if no text starts inside a character. Texts that are UTF-8 together then are so singly. */
export function startsAreWhole(at: usize, offsets: usize, count: u32): bool {
  const stop = offsets + (count << 2)
  store<u8>(at + load<u32>(stop), 0)
  for (; offsets < stop; offsets += 4) if (load<i8>(at + load<u32>(offsets)) < -64) return false
  return true
}
