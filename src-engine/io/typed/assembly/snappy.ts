import { copyAhead, copyMatch } from './copy'
import { after, readVarint, writeVarint } from './varint'

const BLOCK_BYTES: u32 = 1 << 16
const HASH_BITS: u32 = 12
const HASH_FACTOR: u64 = ((<u64>0xcf1bbcdc) << 32) | <u64>0xb7a56463
export const SNAPPY_WORK_BYTES: u32 = 2 << HASH_BITS

/** For each tag: its length as a word, then a mask for the next bytes and what to add for a distance. */
const TAGS = memory.data(8 * 256)
/** For each tag, the bytes to the next. */
const STEPS = memory.data(256)
/** Marks the length of a tag that two vectors cannot serve. */
const RARE: u32 = 1 << 16

function describeTags(): void {
  for (let tag: u32 = 0; tag < 256; tag++) {
    const kind = tag & 3
    const length: u32 = kind === 1 ? ((tag >> 2) & 7) + 4 : (tag >> 2) + 1
    store<u32>(tag << 3, length > 32 || kind === 3 ? length | RARE : length, TAGS)
    store<u16>(tag << 3, ((<u32>1) << (8 * kind)) - 1, TAGS + 4)
    store<u16>(
      tag << 3,
      select<u32>(select<u32>((tag >> 5) << 8, 0, kind === 1), length, kind),
      TAGS + 6,
    )
    store<u8>(tag, (kind === 0 ? length : kind) + 1, STEPS)
  }
}

/** False unless the bytes fill `start`..`stop` exactly. */
export function unpackSnappy(at: usize, end: usize, start: usize, stop: usize): bool {
  if (readVarint(at) !== <u64>(stop - start)) return false
  if (load<u32>(TAGS) === 0) describeTags()
  let out = start
  for (at = after; at < end && out < stop;) {
    const tag = <u32>load<u8>(at)
    const word = load<u32>(at, 1)
    const kind = tag & 3
    let length = load<u32>(tag << 3, TAGS)
    const near = (word & load<u16>(tag << 3, TAGS + 4)) + load<u16>(tag << 3, TAGS + 6)
    // Literals and matches alternate at random, so the short ones of both share a path.
    if (length <= near && near <= out - start) {
      const from = select<usize>(out - near, at + 1, kind)
      const second = v128.load(from, 16)
      v128.store(out, v128.load(from))
      v128.store(out, second, 16)
      at += load<u8>(tag, STEPS)
    } else if (kind === 0) {
      length &= ~RARE
      at++
      if (length > 60) {
        at += length - 60
        length = (word & (<u32>0xffffffff >> ((64 - length) << 3))) + 1
      }
      if (at > end || length > end - at || length > stop - out) return false
      inline.always(copyAhead(out, at, length))
      at += length
    } else {
      length &= ~RARE
      const distance = kind === 3 ? word : near
      at += kind === 3 ? 5 : kind + 1
      if (distance - 1 >= out - start || length > stop - out) return false
      inline.always(copyMatch(out, distance, length))
    }
    out += length
  }
  return at === end && out === stop
}

/** Returns where the output ends, which takes at most 32 bytes and a sixth more than the input. */
export function packSnappy(work: usize, at: usize, end: usize, out: usize): usize {
  out = writeVarint(out, <u32>(end - at))
  for (; at < end; at += BLOCK_BYTES) out = packBlock(work, at, min(end, at + BLOCK_BYTES), out)
  return out
}

function packBlock(table: usize, start: usize, end: usize, out: usize): usize {
  memory.fill(table, 0, SNAPPY_WORK_BYTES)
  let pending = start
  // The longer nothing matches, the longer the steps.
  for (let at = start + 1, misses: u32 = 8; at + 8 <= end;) {
    const word = load<u64>(at)
    const slot = table + ((<u32>(((word << 16) * HASH_FACTOR) >> (64 - HASH_BITS))) << 1)
    const earlier = start + load<u16>(slot)
    store<u16>(slot, at - start)
    const difference = word ^ load<u64>(earlier)
    if (<u32>difference !== 0) {
      at += misses++ >> 3
      continue
    }
    let length = <u32>ctz(difference) >> 3
    for (let same: u32 = length << 1; same === 16 && at + length < end; length += same) {
      same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(at + length), v128.load(earlier + length))))
    }
    length = min(length, <u32>(end - at))
    if (at > pending) out = inline.always(writeLiteral(out, pending, <u32>(at - pending)))
    out = inline.always(writeMatch(out, <u32>(at - earlier), length))
    pending = at += length
    misses = 8
  }
  return pending < end ? writeLiteral(out, pending, <u32>(end - pending)) : out
}

function writeLiteral(out: usize, from: usize, length: u32): usize {
  const isShort = length <= 60
  store<u32>(out, select<u32>((length - 1) << 2, (61 << 2) | ((length - 1) << 8), isShort))
  out += select<u32>(1, 3, isShort)
  copyAhead(out, from, length)
  return out + length
}

function writeMatch(out: usize, distance: u32, length: u32): usize {
  for (; length > 64; length -= 60, out += 3) store<u32>(out, 2 | (59 << 2) | (distance << 8))
  const isNear = <u32>(length < 12) & <u32>(distance < 2048)
  const near = 1 | ((length - 4) << 2) | ((distance >> 8) << 5)
  store<u32>(out, select<u32>(near, 2 | ((length - 1) << 2), isNear) | (distance << 8))
  return out + 3 - isNear
}
