// Parquet's DELTA_BINARY_PACKED. Sums wrap around, so the low half of one is the 32-bit value.
import { after, readVarint, readZigzag } from './varint'

export function deltaCount(at: usize): f64 {
  readVarint(at)
  readVarint(after)
  return <f64>readVarint(after)
}

/** Writes all `deltaCount` numbers, of `width` bytes. Returns where they end in the page, or 0. */
export function unpackDelta(at: usize, end: usize, width: u32, out: usize): usize {
  const blockSize = readVarint(at)
  const miniblocks = readVarint(after)
  let left = <u32>readVarint(after)
  let value = readZigzag(after)
  at = after
  if (left === 0) return min(at, end)
  if (miniblocks === 0 || miniblocks > blockSize || blockSize > 1 << 24) return 0
  const size = <u32>(blockSize / miniblocks)
  store<u64>(out, value)
  for (left--; left > 0;) {
    const least = readZigzag(at)
    let widths = after
    const widthsEnd = widths + <u32>miniblocks
    for (at = widthsEnd; widths < widthsEnd && left > 0; widths++) {
      if (at > end) return 0
      const bits = <u32>load<u8>(widths)
      const count = min(size, left)
      if (bits > 64 || at + ((count * bits + 7) >> 3) > end) return 0
      const mask: u64 = bits === 0 ? 0 : <u64>-1 >> <u64>(64 - bits)
      for (let i: u32 = 0, bit: u32 = 0; i < count; i++, bit += bits) {
        const shift = <u64>(bit & 7)
        let delta = load<u64>(at + (bit >> 3)) >> shift
        if (bits > 56) delta |= ((<u64>load<u8>(at + (bit >> 3), 8)) << 56) << (8 - shift)
        value += least + (delta & mask)
        store<u64>((out += width), value)
      }
      left -= count
      at += (size * bits) >> 3
    }
  }
  return min(at, end)
}
