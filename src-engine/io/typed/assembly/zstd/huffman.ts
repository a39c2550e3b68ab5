import { bitsIn, highestBit, top, window } from './bits'
import { accuracyOf, readTable } from './fse'
import {
  BASELINE,
  COUNTS,
  HUFFMAN,
  NEXT,
  STATE_BITS,
  SYMBOL_WEIGHTS,
  TABLE_BYTES,
  WEIGHTS,
} from './work'

const MOST_BITS: u32 = 11

/** Builds the table from its stored weights. Returns where they end, or 0. */
export function readHuffman(work: usize, at: usize, end: usize): usize {
  const header = <u32>load<u8>(at++)
  const stop = at + (header < 128 ? header : (header - 126) >> 1)
  if (stop > end) return 0
  const count = header < 128 ? readWeights(work, at, stop) : header - 127
  if (header >= 128) {
    for (let i: u32 = 0; i < count; i++) {
      const pair = <u32>load<u8>(at + (i >> 1))
      store<u8>(work + i, i & 1 ? pair & 15 : pair >> 4, SYMBOL_WEIGHTS)
    }
  }
  return count > 0 && count < 256 && buildTable(work, count) ? stop : 0
}

/** Two FSE states take turns until the bits run out. Returns the number of weights, or 0. */
function readWeights(work: usize, at: usize, end: usize): u32 {
  at = readTable(work, WEIGHTS, at, end)
  let left = at === 0 ? -1 : bitsIn(at, end)
  const accuracy = accuracyOf(work, WEIGHTS)
  if (left < 0 || left < 2 * accuracy) return 0
  const table = work + WEIGHTS * TABLE_BYTES
  let state = table + (top(window(at, left), accuracy) << 4)
  let other = table + (top(window(at, left - accuracy), accuracy) << 4)
  left -= 2 * accuracy
  for (let count: u32 = 0; count < 256;) {
    store<u8>(work + count++, load<u32>(state, BASELINE), SYMBOL_WEIGHTS)
    if (left < 0) return count
    const bits = <u32>load<u8>(state, STATE_BITS)
    const next = load<u32>(state, NEXT) + (top(window(at, left), bits) << 4)
    left -= bits
    state = other
    other = next
  }
  return 0
}

function buildTable(work: usize, count: u32): bool {
  const weights = work + SYMBOL_WEIGHTS
  let total: u32 = 0
  for (let i: u32 = 0; i < count; i++) total += ((<u32>1) << load<u8>(weights + i)) >> 1
  if (total === 0 || total >= 1 << MOST_BITS) return false
  const longest = highestBit(total) + 1
  const rest = (1 << longest) - total
  if (rest & (rest - 1)) return false
  store<u8>(weights + count++, highestBit(rest) + 1)

  const starts = work + COUNTS
  const shift = MOST_BITS - longest
  memory.fill(starts, 0, 64)
  for (let i: u32 = 0; i < count; i++) {
    const weight = <u32>load<u8>(weights + i)
    const above = starts + ((weight + 1) << 2)
    if (weight > 0) store<u32>(above, load<u32>(above) + (1 << (weight + shift)))
  }
  for (let at = starts + 4; at < starts + 64; at += 4)
    store<u32>(at, load<u32>(at) + load<u32>(at - 4))
  for (let i: u32 = 0; i < count; i++) {
    const weight = <u32>load<u8>(weights + i)
    if (weight === 0) continue
    let at = load<u32>(starts + (weight << 2))
    const stop = at + (1 << (weight + shift))
    store<u32>(starts + (weight << 2), stop)
    for (; at < stop; at += 2) store<u16>(work + at, (i << 8) | (longest + 1 - weight), HUFFMAN)
  }
  return true
}

export function decodeOneStream(work: usize, at: usize, end: usize, out: usize, size: u32): bool {
  const left = bitsIn(at, end)
  return left >= 0 && decodeRest(work, at, left, out, out + size) === 0
}

/** The streams take turns, so that the processor has four chains of loads to work on. */
export function decodeFourStreams(work: usize, at: usize, end: usize, out: usize, size: u32): bool {
  const start = at + 6
  const end1 = start + load<u16>(at)
  const end2 = end1 + load<u16>(at, 2)
  const end3 = end2 + load<u16>(at, 4)
  const part = (size + 3) >> 2
  if (end3 >= end || part * 3 > size) return false
  const marks = bitsIn(start, end1) | bitsIn(end1, end2) | bitsIn(end2, end3) | bitsIn(end3, end)
  if (marks < 0) return false
  let left1 = bitsIn(start, end1)
  let left2 = bitsIn(start, end2)
  let left3 = bitsIn(start, end3)
  let left4 = bitsIn(start, end)
  let to = out
  for (const last = out + size - 3 * part; to + 5 <= last; to += 5) {
    left1 = inline.always(decodeFive(work, start, left1, to))
    left2 = inline.always(decodeFive(work, start, left2, to + part))
    left3 = inline.always(decodeFive(work, start, left3, to + 2 * part))
    left4 = inline.always(decodeFive(work, start, left4, to + 3 * part))
  }
  return (
    decodeRest(work, start, left1, to, out + part) === 0 &&
    decodeRest(work, start, left2, to + part, out + 2 * part) === (<i32>(end1 - start)) << 3 &&
    decodeRest(work, start, left3, to + 2 * part, out + 3 * part) === (<i32>(end2 - start)) << 3 &&
    decodeRest(work, start, left4, to + 3 * part, out + size) === (<i32>(end3 - start)) << 3
  )
}

/** Returns the bits that are left. A mark below the window's bits counts those that were used. */
function decodeFive(work: usize, start: usize, left: i32, out: usize): i32 {
  let bits = inline.always(window(start, left)) | 1
  bits = inline.always(decodeOne(work, bits, out))
  bits = inline.always(decodeOne(work, bits, out + 1))
  bits = inline.always(decodeOne(work, bits, out + 2))
  bits = inline.always(decodeOne(work, bits, out + 3))
  bits = inline.always(decodeOne(work, bits, out + 4))
  return left - <i32>ctz(bits)
}

function decodeRest(work: usize, start: usize, left: i32, out: usize, stop: usize): i32 {
  for (; out < stop; out++) left -= <i32>ctz(decodeOne(work, window(start, left) | 1, out))
  return left
}

function decodeOne(work: usize, bits: u64, out: usize): u64 {
  const entry = <u32>load<u16>(work + ((<u32>(bits >> 53)) << 1), HUFFMAN)
  store<u8>(out, entry >> 8)
  return bits << (<u64>entry)
}
