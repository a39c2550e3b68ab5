// Streams of bits are read from their end. One that is read past its start gives other bytes of
// memory, and is found out by the count that is left.

/** The bits before a stream's end mark, or -1 if it has none. */
export function bitsIn(start: usize, end: usize): i32 {
  const last = <u32>load<u8>(end - 1)
  return end <= start || last === 0 ? -1 : ((<i32>(end - start)) << 3) + 23 - <i32>clz(last)
}

/** At least 56 bits, the next one highest, when `left` remain after `start`. */
export function window(start: usize, left: i32): u64 {
  return load<u64>(start + (left >> 3) - 7) << (<u64>(8 - (left & 7)))
}

/** At least 57 bits, of which the lowest is bit `first` after `start`. */
export function bitsFrom(start: usize, first: i32): u64 {
  return load<u64>(start + (first >> 3)) >> <u64>(<u32>first & 7)
}

/** The highest `count` bits, from 0 to 32. */
export function top(bits: u64, count: u32): u32 {
  return <u32>((bits >> 1) >> <u64>~count)
}

export function highestBit(value: u32): u32 {
  return 31 - clz(value)
}
