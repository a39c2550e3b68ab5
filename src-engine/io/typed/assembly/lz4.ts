import { copyAhead, copyMatch } from './copy'

/** Unpacks a block to `out`, referring back as far as `start`. Returns where it ends, or 0. */
export function unpackLz4(at: usize, end: usize, start: usize, out: usize, stop: usize): usize {
  while (at < end) {
    const token = <u32>load<u8>(at++)
    let length = token >> 4
    if (length === 15) {
      do length += load<u8>(at)
      while (load<u8>(at++) === 255 && at < end)
    }
    if (at > end || length > end - at || length > stop - out) return 0
    inline.always(copyAhead(out, at, length))
    out += length
    at += length
    if (at === end) break
    const distance = <u32>load<u16>(at)
    at += 2
    length = (token & 15) + 4
    if (length === 19) {
      do length += load<u8>(at)
      while (load<u8>(at++) === 255 && at < end)
    }
    if (at > end || distance - 1 >= out - start || length > stop - out) return 0
    inline.always(copyMatch(out, distance, length))
    out += length
  }
  return out
}
