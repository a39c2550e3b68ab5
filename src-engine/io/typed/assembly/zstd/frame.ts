import { chooseTable } from './fse'
import { decodeFourStreams, decodeOneStream, readHuffman } from './huffman'
import { append, readSequences, runSequences } from './sequences'
import {
  ACCURACIES,
  BLOCK_BYTES,
  HAS_HUFFMAN,
  LITERALS,
  MOST_SEQUENCES,
  RECENT_OFFSETS,
} from './work'

const MAGIC: u32 = 0xfd2fb528
const SKIPPABLE: u32 = 0x184d2a5
const RAW = 0
const REPEATED = 1
const COMPRESSED = 2

/** The literals of the block in hand. */
let literals: usize = 0
let literalsEnd: usize = 0

/** Unpacks frames that use no dictionary. False unless they fill `out`..`stop` exactly. */
export function unpackZstd(work: usize, at: usize, end: usize, out: usize, stop: usize): bool {
  while (at + 8 <= end) {
    if (load<u32>(at) >> 4 === SKIPPABLE) {
      if (load<u32>(at, 4) > end - at - 8) return false
      at += 8 + load<u32>(at, 4)
      continue
    }
    const flags = <u32>load<u8>(at, 4)
    if (load<u32>(at) !== MAGIC || flags & 0x0b) return false
    const isSingleSegment = (flags >> 5) & 1
    at += 6 - isSingleSegment + (flags >> 6 ? 1 << (flags >> 6) : isSingleSegment)
    v128.store(work, i32x4.splat(-1), ACCURACIES)
    v128.store(work, i32x4(1, 4, 8, 0), RECENT_OFFSETS)
    store<u32>(work, 0, HAS_HUFFMAN)
    const start = out
    for (let header: u32 = 0; !(header & 1);) {
      header = load<u32>(at) & 0xffffff
      const kind = <i32>(header >> 1) & 3
      const size = header >> 3
      const block = at + 3
      at = block + (kind === REPEATED ? 1 : size)
      if (at > end) return false
      if (kind === RAW) out = append(out, stop, block, size)
      else if (kind === COMPRESSED) out = unpackBlock(work, block, at, start, out, stop)
      else if (kind === REPEATED && size <= stop - out) {
        memory.fill(out, load<u8>(block), size)
        out += size
      } else return false
      if (out === 0) return false
    }
    at += flags & 4
  }
  return at === end && out === stop
}

function unpackBlock(
  work: usize,
  at: usize,
  end: usize,
  start: usize,
  out: usize,
  stop: usize,
): usize {
  at = readLiterals(work, at, end)
  if (at === 0 || at >= end) return 0
  let count = <u32>load<u8>(at++)
  if (count === 255) {
    count = 0x7f00 + <u32>load<u16>(at)
    at += 2
  } else if (count >= 128) count = ((count - 128) << 8) + load<u8>(at++)
  if (count === 0) return append(out, stop, literals, literalsEnd - literals)
  const modes = <u32>load<u8>(at++)
  for (let kind: u32 = 0; kind < 3; kind++) {
    at = chooseTable(work, kind, (modes >> (6 - 2 * kind)) & 3, at, end)
    if (at === 0) return 0
  }
  if (count > MOST_SEQUENCES || !readSequences(work, at, end, count)) return 0
  return runSequences(work, count, literals, literalsEnd, start, out, stop)
}

/** Returns where the section ends, or 0. */
function readLiterals(work: usize, at: usize, end: usize): usize {
  const header = load<u64>(at)
  const kind = <i32>header & 3
  const format = (<u32>header >> 2) & 3
  literals = work + LITERALS
  if (kind === RAW || kind === REPEATED) {
    const word = <u32>header
    const size =
      format === 1 ? (word >> 4) & 0xfff : format === 3 ? (word >> 4) & 0xfffff : (word >> 3) & 31
    at += format === 1 ? 2 : format === 3 ? 3 : 1
    if (size > BLOCK_BYTES) return 0
    if (kind === RAW) literals = at
    else memory.fill(literals, load<u8>(at), size)
    literalsEnd = literals + size
    return at + (kind === RAW ? size : 1)
  }
  const width: u32 = format < 2 ? 10 : 4 * format + 6
  const mask: u32 = (1 << width) - 1
  const size = <u32>(header >> 4) & mask
  at += (width + 2) >> 2
  const stop = at + (<u32>(header >> <u64>(4 + width)) & mask)
  if (size > BLOCK_BYTES || stop > end) return 0
  if (kind === COMPRESSED) {
    at = readHuffman(work, at, stop)
    store<u32>(work, at, HAS_HUFFMAN)
  }
  if (!load<u32>(work, HAS_HUFFMAN)) return 0
  literalsEnd = literals + size
  const isWhole =
    format === 0
      ? decodeOneStream(work, at, stop, literals, size)
      : decodeFourStreams(work, at, stop, literals, size)
  return isWhole ? stop : 0
}
