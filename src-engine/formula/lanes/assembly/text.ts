// Both of these may touch 16 bytes past the end.

/** Puts ASCII letters in lower case. False if there is a byte beyond ASCII. */
export function lowerAscii(text: usize, length: i32): bool {
  let all = i8x16.splat(0)
  v128.store(text + length, all)
  for (const end = text + length; text < end; text += 16) {
    const bytes = v128.load(text)
    const isCapital = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(0x41)), i8x16.splat(26))
    v128.store(text, v128.or(bytes, v128.and(isCapital, i8x16.splat(0x20))))
    all = v128.or(all, bytes)
  }
  return i8x16.bitmask(all) === 0
}

/** Writes every offset at which the part starts to `out`, 16 bits each, and gives their number. */
export function findAll(text: usize, length: i32, part: usize, partLength: i32, out: usize): i32 {
  const first = v128.load8_splat(part)
  const last = v128.load8_splat(part + partLength - 1)
  let found = 0
  for (let from = 0; from <= length - partLength; from += 16) {
    const starts = i8x16.eq(v128.load(text + from), first)
    const ends = i8x16.eq(v128.load(text + from + partLength - 1), last)
    for (let hits = i8x16.bitmask(v128.and(starts, ends)); hits !== 0; hits &= hits - 1) {
      const at = from + ctz(hits)
      let same = 1
      while (same < partLength && load<u8>(text + at + same) === load<u8>(part + same)) same++
      if (same === partLength && at <= length - partLength) store<u16>(out + (found++ << 1), at)
    }
  }
  return found
}
