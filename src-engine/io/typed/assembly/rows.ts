// Moves values about. Each row has a word of `levels`, which is `full` if the row has a value.
import { copyAhead } from './copy'

export function countEqual(levels: usize, count: u32, full: u32): u32 {
  const stop = levels + (count << 2)
  let counts = i32x4.splat(0)
  for (; levels + 16 <= stop; levels += 16) {
    counts = i32x4.sub(counts, i32x4.eq(v128.load(levels), i32x4.splat(full)))
  }
  let equal =
    i32x4.extract_lane(counts, 0) +
    i32x4.extract_lane(counts, 1) +
    i32x4.extract_lane(counts, 2) +
    i32x4.extract_lane(counts, 3)
  for (; levels < stop; levels += 4) equal += <i32>(load<u32>(levels) === full)
  return equal
}

export function fillWords(at: usize, count: u32, value: u32): void {
  for (const stop = at + (count << 2); at < stop; at += 16) v128.store(at, i32x4.splat(value))
}

/** Clears each level whose bit is not set, counting from bit `first`. */
export function maskLevels(levels: usize, count: u32, bits: usize, first: u32): void {
  for (let i = first; i < first + count; i += 4, levels += 16) {
    const four = i32x4.splat(load<u32>(bits + (i >> 3)) >> (i & 7))
    const kept = i32x4.ne(v128.and(four, i32x4(1, 2, 4, 8)), i32x4.splat(0))
    v128.store(levels, v128.and(v128.load(levels), kept))
  }
}

/** Moves `present` doubles to their rows, and fills the others with NaN. */
export function spreadNumbers(at: usize, present: u32, levels: usize, full: u32, count: u32): void {
  while (count > present) {
    const has = load<u32>(levels + (--count << 2)) === full
    present -= <u32>has
    store<u64>(
      at + (count << 3),
      select<u64>(load<u64>(at + (present << 3)), 0x7ff8000000000000, has),
    )
  }
}

/** The same for the offsets of texts, which start with 0. A missing text's end is inverted. */
export function spreadEnds(
  offsets: usize,
  present: u32,
  levels: usize,
  full: u32,
  count: u32,
): void {
  for (; count > present; count--) {
    const has = <u32>(load<u32>(levels + (count << 2) - 4) === full)
    store<u32>(offsets + (count << 2), load<u32>(offsets + (present << 2)) ^ (has - 1))
    present -= has
  }
}

/** Copies the values of the rows whose level is 1. */
export function compact(at: usize, width: u32, levels: usize, count: u32, out: usize): void {
  for (const stop = levels + (count << 2); levels < stop; levels += 4, at += width) {
    for (let done: u32 = 0; done < width; done += 8) store<u64>(out + done, load<u64>(at + done))
    out += width * load<u32>(levels)
  }
}

/** Copies a word to each row that has a value, and `filler` to the others. */
export function spreadWords(
  at: usize,
  levels: usize,
  full: u32,
  count: u32,
  filler: u32,
  out: usize,
): void {
  for (const stop = out + (count << 2); out < stop; out += 4, levels += 4) {
    const has = load<u32>(levels) === full
    store<u32>(out, select<u32>(load<u32>(at), filler, has))
    at += (<u32>has) << 2
  }
}

export function greatestWord(at: usize, count: u32): u32 {
  const stop = at + (count << 2)
  let four = i32x4.splat(0)
  for (; at + 16 <= stop; at += 16) four = i32x4.max_u(four, v128.load(at))
  four = i32x4.max_u(four, i32x4.shuffle(four, four, 2, 3, 0, 1))
  let greatest = max<u32>(i32x4.extract_lane(four, 0), i32x4.extract_lane(four, 1))
  for (; at < stop; at += 4) greatest = max(greatest, load<u32>(at))
  return greatest
}

/** Copies the entry that each word names. */
export function gather(entries: usize, width: u32, words: usize, count: u32, out: usize): void {
  const stop = words + (count << 2)
  if (width === 1) words = gatherFours<u8>(entries, words, stop, out)
  else if (width === 2) words = gatherFours<u16>(entries, words, stop, out)
  else if (width === 4) words = gatherFours<u32>(entries, words, stop, out)
  else if (width === 8) words = gatherFours<u64>(entries, words, stop, out)
  for (
    out += (count - <u32>((stop - words) >> 2)) * width;
    words < stop;
    words += 4, out += width
  ) {
    inline.always(copyAhead(out, entries + load<u32>(words) * width, width))
  }
}

/** Returns the first word that is left. */
function gatherFours<Entry>(entries: usize, words: usize, stop: usize, out: usize): usize {
  for (; words + 16 <= stop; words += 16, out += 4 * sizeof<Entry>()) {
    store<Entry>(out, load<Entry>(entries + load<u32>(words) * sizeof<Entry>()))
    store<Entry>(out, load<Entry>(entries + load<u32>(words, 4) * sizeof<Entry>()), sizeof<Entry>())
    store<Entry>(
      out,
      load<Entry>(entries + load<u32>(words, 8) * sizeof<Entry>()),
      2 * sizeof<Entry>(),
    )
    store<Entry>(
      out,
      load<Entry>(entries + load<u32>(words, 12) * sizeof<Entry>()),
      3 * sizeof<Entry>(),
    )
  }
  return words
}

/** Whole numbers of up to 8 bytes as words. One that is negative or too large becomes -1. */
export function toWords(at: usize, width: u32, isSigned: bool, count: u32, out: usize): void {
  const shift = <u64>(64 - 8 * width)
  const most = min<u64>(<u64>-1 >> (shift + <u64>isSigned), 0x7fffffff)
  for (const stop = out + (count << 2); out < stop; out += 4, at += width) {
    const value = (load<u64>(at) << shift) >> shift
    store<i32>(out, select<i32>(<i32>value, -1, value <= most))
  }
}

/** Joins `width` streams of `count` bytes into values. */
export function transpose(at: usize, width: u32, count: u32, out: usize): void {
  for (let first: u32 = 0; first < count; first += 1024) {
    const size = min<u32>(1024, count - first)
    for (let byte: u32 = 0; byte < width; byte++) {
      let to = out + first * width + byte
      let from = at + byte * count + first
      for (const stop = from + size; from < stop; from++, to += width) store<u8>(to, load<u8>(from))
    }
  }
}
