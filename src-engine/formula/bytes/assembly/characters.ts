// Walking through valid UTF-8.

/** A bit for each of 16 bytes that starts a character. */
function leadsAt(at: usize): i32 {
  return i8x16.bitmask(i8x16.gt_s(v128.load(at), i8x16.splat(-65)))
}

export function isLead(at: usize): bool {
  return load<i8>(at) > -65
}

export function countCharacters(at: usize, end: usize): i32 {
  let count = 0
  for (; at + 16 <= end; at += 16) count += popcnt(leadsAt(at))
  return count + popcnt(leadsAt(at) & ((1 << i32(end - at)) - 1))
}

/** The address after `count` characters, or `end` if there are fewer. */
export function skipCharacters(at: usize, end: usize, count: i32): usize {
  if (count >= i32(end - at)) return end
  for (; count >= 16 && at + 16 <= end; at += 16) count -= popcnt(leadsAt(at))
  if (leadsAt(at) === 0xffff && count < 16) return min(at + count, end)
  while (at < end && !(isLead(at) && count-- === 0)) at++
  return at
}

export function widthAt(at: usize): i32 {
  return max(1, clz(~(i32(load<u8>(at)) << 24)))
}

export function codePointAt(at: usize): i32 {
  const width = widthAt(at)
  if (width === 1) return load<u8>(at)
  let point = i32(load<u8>(at)) & (0x7f >> width)
  for (let next = 1; next < width; next++) point = (point << 6) | (load<u8>(at + next) & 0x3f)
  return point
}

/** Gives the address after the character. */
export function writeCodePoint(at: usize, point: i32): usize {
  const width = 1 + i32(point >= 0x80) + i32(point >= 0x800) + i32(point >= 0x10000)
  for (let next = width - 1; next > 0; next--, point >>= 6)
    store<u8>(at + next, 0x80 | (point & 0x3f))
  store<u8>(at, width === 1 ? point : point | (0xff00 >> width))
  return at + width
}

/** As JavaScript's `trim` sees it. */
export function isSpaceAt(at: usize): bool {
  const byte = load<u8>(at) as i32
  if (byte < 0x80) return byte === 0x20 || u32(byte - 9) < 5
  const point = codePointAt(at)
  if (point < 0x2000) return point === 0xa0 || point === 0x1680
  if (point <= 0x202f)
    return point <= 0x200a || point === 0x2028 || point === 0x2029 || point === 0x202f
  return point === 0x205f || point === 0x3000 || point === 0xfeff
}
