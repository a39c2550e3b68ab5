import { copyAhead, copyMatch } from './copy'
import { after, readVarint } from './varint'

/** False unless the bytes fill `start`..`stop` exactly. */
export function unpackSnappy(at: usize, end: usize, start: usize, stop: usize): bool {
  if (readVarint(at) !== <u64>(stop - start)) return false
  let out = start
  for (at = after; at < end;) {
    const tag = <u32>load<u8>(at)
    const word = load<u32>(at, 1)
    const kind = tag & 3
    let length = (tag >> 2) + 1
    if (kind === 0) {
      at++
      if (length > 60) {
        at += length - 60
        length = (word & (<u32>0xffffffff >> ((64 - length) << 3))) + 1
        if (at > end) return false
      }
      if (length > end - at || length > stop - out) return false
      inline.always(copyAhead(out, at, length))
      at += length
    } else {
      const near = ((tag >> 5) << 8) | (word & 255)
      const distance = select<u32>(near, select<u32>(word & 0xffff, word, kind === 2), kind === 1)
      length = select<u32>(((tag >> 2) & 7) + 4, length, kind === 1)
      at += (1 << (kind - 1)) + 1
      if (distance - 1 >= out - start || length > stop - out) return false
      inline.always(copyMatch(out, distance, length))
    }
    out += length
  }
  return at === end && out === stop
}
