// CRC-32. Its polynomial divides x^300 + x^155 + x^117 + x^89 + 1, and so also that sum with every power
// times 128. So a vector can be added to four later ones in its stead, until only 300 are left.

const KEPT: u32 = 300 * 16
/** The work area: 16 tables of 256 words, a ring of the last vectors, and those that are left. */
const RING: u32 = 1 << 14
const RING_BYTES: u32 = 512 * 16
const REST: u32 = RING + RING_BYTES
export const CHECKSUM_WORK_BYTES: u32 = REST + KEPT

/** Fills the tables. */
export function prepareChecksum(tables: usize): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let sum = byte
    for (let table: u32 = 0; table < 16; table++) {
      for (let bit = 0; bit < 8; bit++) sum = (sum >> 1) ^ (sum & 1 ? 0xedb88320 : 0)
      store<u32>(tables + (table << 10) + (byte << 2), sum)
    }
  }
}

export function checksum(work: usize, at: usize, end: usize): u32 {
  const size = <u32>(end - at) & ~15
  if (size < 2 * KEPT) return ~byTables(work, 0xffffffff, at, end)
  for (let i: u32 = 0; i < RING_BYTES; i += 16) v128.store(work + i, i32x4.splat(0), RING)
  v128.store(work, v128.xor(v128.load(at), i32x4(-1, 0, 0, 0)), RING)
  let i: u32 = 16
  for (; i < size - KEPT; i += 16)
    v128.store(work + (i & (RING_BYTES - 1)), inline.always(folded(work, at, i)), RING)
  for (let to = work + REST; i < size; i += 16, to += 16) {
    v128.store(to, inline.always(folded(work, at, i)))
    v128.store(work + (i & (RING_BYTES - 1)), i32x4.splat(0), RING)
  }
  return ~byTables(work, byTables(work, 0, work + REST, work + REST + KEPT), at + size, end)
}

/** The vector `i` bytes after `at`, with what earlier ones add to it. */
function folded(work: usize, at: usize, i: u32): v128 {
  const near = v128.xor(
    inline.always(inRing(work, i - 145 * 16)),
    inline.always(inRing(work, i - 183 * 16)),
  )
  const far = v128.xor(
    inline.always(inRing(work, i - 211 * 16)),
    inline.always(inRing(work, i - KEPT)),
  )
  return v128.xor(v128.load(at + i), v128.xor(near, far))
}

function inRing(work: usize, i: u32): v128 {
  return v128.load(work + (i & (RING_BYTES - 1)), RING)
}

/** Sixteen bytes at a time. */
function byTables(tables: usize, sum: u32, at: usize, end: usize): u32 {
  for (; at + 16 <= end; at += 16) {
    sum =
      inline.always(ofWord(tables, load<u32>(at, 12))) ^
      inline.always(ofWord(tables + 4096, load<u32>(at, 8))) ^
      inline.always(ofWord(tables + 8192, load<u32>(at, 4))) ^
      inline.always(ofWord(tables + 12288, load<u32>(at) ^ sum))
  }
  for (; at < end; at++) sum = (sum >> 8) ^ load<u32>(tables + (((sum ^ load<u8>(at)) & 255) << 2))
  return sum
}

function ofWord(tables: usize, word: u32): u32 {
  return (
    load<u32>(tables + ((word & 255) << 2), 3072) ^
    load<u32>(tables + ((word >> 6) & 1020), 2048) ^
    load<u32>(tables + ((word >> 14) & 1020), 1024) ^
    load<u32>(tables + ((word >> 24) << 2))
  )
}
