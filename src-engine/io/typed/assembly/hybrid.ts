// Parquet's mix of repeated and bit-packed runs, read some numbers at a time.
import { after, readVarint } from './varint'

/** A reader's state: the next run's header, the end of all, and the run in hand. */
const NEXT_RUN = 0
const END = 4
const LEFT = 8
const VALUE = 12
/** The next number's byte, or 0 in a repeated run, and its bit. */
const PACKED = 16
const BIT = 20

export function startHybrid(state: usize, at: usize, end: usize): void {
  store<u32>(state, at, NEXT_RUN)
  store<u32>(state, end, END)
  store<u32>(state, 0, LEFT)
}

/** Starts a reader on one bit-packed run that has no header. */
export function startBits(state: usize, at: usize, end: usize): void {
  startHybrid(state, end, end)
  store<u32>(state, 0xffffffff, LEFT)
  store<u32>(state, at, PACKED)
  store<u32>(state, 0, BIT)
}

/** Writes the next `count` numbers of `width` bits as words. False if there are fewer. */
export function readHybrid(state: usize, width: u32, count: u32, out: usize): bool {
  if (width === 0) memory.fill(out, 0, count << 2)
  while (count > 0 && width > 0) {
    const left = load<u32>(state, LEFT)
    if (left === 0) {
      if (!openRun(state, width)) return false
      continue
    }
    const taken = min(left, count)
    const stop = out + (taken << 2)
    const packed = load<u32>(state, PACKED)
    if (packed === 0) {
      const values = v128.load32_splat(state, VALUE)
      for (; out < stop; out += 16) v128.store(out, values)
    } else {
      let bit = load<u32>(state, BIT)
      const last = bit + taken * width
      if (packed + ((last + 7) >> 3) > load<u32>(state, END)) return false
      const mask = <u32>0xffffffff >> (32 - width)
      if (width <= 14) {
        for (; out < stop; out += 16, bit += width << 2) {
          const four = load<u64>(packed + (bit >> 3)) >> <u64>(bit & 7)
          store<u32>(out, <u32>four & mask)
          store<u32>(out, <u32>(four >> width) & mask, 4)
          store<u32>(out, <u32>(four >> (2 * width)) & mask, 8)
          store<u32>(out, <u32>(four >> (3 * width)) & mask, 12)
        }
      } else {
        for (; out < stop; out += 4, bit += width) {
          store<u32>(out, <u32>(load<u64>(packed + (bit >> 3)) >> <u64>(bit & 7)) & mask)
        }
      }
      store<u32>(state, packed + (last >> 3), PACKED)
      store<u32>(state, last & 7, BIT)
    }
    store<u32>(state, left - taken, LEFT)
    count -= taken
    out = stop
  }
  return true
}

function openRun(state: usize, width: u32): bool {
  const end = load<u32>(state, END)
  const header = <u32>readVarint(load<u32>(state, NEXT_RUN))
  const size = header >> 1
  if (after >= end) return false
  if (header & 1) {
    // The last run may stop where its numbers do.
    store<u32>(state, after + <u32>min(<u64>size * width, <u64>(end - after)), NEXT_RUN)
    store<u32>(state, min(size, 0x1fffffff) << 3, LEFT)
    store<u32>(state, after, PACKED)
    store<u32>(state, 0, BIT)
    return true
  }
  const bytes = (width + 7) >> 3
  store<u32>(state, after + bytes, NEXT_RUN)
  store<u32>(state, size, LEFT)
  store<u32>(state, load<u32>(after) & (<u32>0xffffffff >> (32 - 8 * bytes)), VALUE)
  store<u32>(state, 0, PACKED)
  return after + bytes <= end
}
