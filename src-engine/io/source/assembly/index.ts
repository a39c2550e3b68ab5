// Turns text into UTF-8 at `out`, and returns its length. The input is followed by 32 zeros, and `out`
// has room for three times as many bytes as those together.

const REPLACEMENT: u32 = 0xfffd

/** How many characters of the last call became U+FFFD. */
export let replaced: i32 = 0

/** `characters` has a 16-bit code for each byte. The bytes below 128 stand for themselves. */
export function decodeBytes(from: usize, end: usize, out: usize, characters: usize): usize {
  let to = out
  replaced = 0
  while (from < end) {
    const bytes = v128.load(from)
    v128.store(to, bytes)
    const foreign = i8x16.bitmask(bytes)
    // As a branch, this lets the next round begin before the bytes are known.
    if (foreign === 0) {
      from += 16
      to += 16
      continue
    }
    from += ctz(foreign)
    to += ctz(foreign)
    do {
      const code: u32 = load<u16>(characters + 2 * (load<u8>(from++) as usize))
      to = inline.always(writeCharacter(code, to))
    } while (load<i8>(from) < 0)
  }
  return to - out - (from - end)
}

/** The length that `decodeBytes` gives, in a fraction of its time. */
export function measureBytes(from: usize, end: usize, characters: usize): usize {
  // By a byte's low four bits, a bit for each value of its next three.
  const sets = memory.data(64, 16)
  for (let low: usize = 0; low < 16; low++) {
    let long: u32 = 0
    let lost: u32 = 0
    let short: u32 = 0
    for (let high: u32 = 0; high < 8; high++) {
      const code: u32 = load<u16>(characters + 2 * (128 + 16 * high + low))
      short |= u32(code < 0x80) << high
      long |= u32(code >= 0x800) << high
      lost |= u32(code === REPLACEMENT) << high
    }
    store<u8>(sets + low, ~short)
    store<u8>(sets + low, long, 16)
    store<u8>(sets + low, lost, 32)
    store<u8>(sets + low, (((1 as u32) << (low as u32)) >> 8) as u8, 48)
  }
  const fifteens = v128.load8_splat(memory.data<u8>([15]))
  let length = end - from
  let count = 0
  for (; from < end; from += 16) {
    const bytes = v128.load(from)
    const lows = v128.and(bytes, fifteens)
    const bits = i8x16.swizzle(v128.load(sets, 48), v128.and(i16x8.shr_u(bytes, 4), fifteens))
    length += inline.always(countIn(v128.load(sets), lows, bits))
    length += inline.always(countIn(v128.load(sets, 16), lows, bits))
    count += inline.always(countIn(v128.load(sets, 32), lows, bits))
  }
  replaced = count
  return length
}

function countIn(set: v128, lows: v128, bits: v128): i32 {
  const found = v128.and(i8x16.swizzle(set, lows), bits)
  return 16 - popcnt(i8x16.bitmask(i8x16.eq(found, v128.xor(found, found))))
}

/**
 * Little-endian UTF-16. The unit before `from` and the one at `end`, which comes before the zeros, are
 * the neighbours in the file: a pair belongs to the block that has its first half.
 */
export function decodeUnits(from: usize, end: usize, out: usize): usize {
  let to = out
  replaced = 0
  while (from < end) {
    const units = v128.load(from)
    if (from + 16 <= end && !v128.any_true(i16x8.shr_u(units, 7))) {
      v128.store(to, i8x16.narrow_i16x8_u(units, units))
      from += 16
      to += 8
      continue
    }
    for (const stop = min(from + 16, end); from < stop; from += 2) {
      const unit: u32 = load<u16>(from)
      if (unit >> 11 !== 0x1b) to = inline.always(writeCharacter(unit, to))
      else if (isPair(from)) to = writePair(from, to)
      else if (!isPair(from - 2)) to = writeCharacter(REPLACEMENT, to)
    }
  }
  return to - out
}

function isPair(at: usize): bool {
  return (load<u32>(at) & 0xfc00_fc00) === 0xdc00_d800
}

function writeCharacter(code: u32, to: usize): usize {
  if (code < 0x80) {
    store<u8>(to, code)
    return to + 1
  }
  if (code < 0x800) {
    store<u16>(to, 0x80c0 | (code >> 6) | ((code & 0x3f) << 8))
    return to + 2
  }
  replaced += i32(code === REPLACEMENT)
  store<u32>(to, 0x8080e0 | (code >> 12) | ((code & 0xfc0) << 2) | ((code & 0x3f) << 16))
  return to + 3
}

function writePair(at: usize, to: usize): usize {
  const pair = load<u32>(at)
  const code = 0x10000 + (((pair & 0x3ff) << 10) | ((pair >> 16) & 0x3ff))
  const tail = ((code & 0x3f000) >> 4) | ((code & 0xfc0) << 10) | ((code & 0x3f) << 24)
  store<u32>(to, 0x8080_80f0 | (code >> 18) | tail)
  return to + 4
}
