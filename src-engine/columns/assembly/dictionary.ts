// A hash table of texts, with open addressing. A slot is a code below the high bits of its hash, or
// 0. By code, `heads` has a text's first 15 bytes and its size, which settles most comparisons, and
// `bounds` has the address where it ends and the next one starts.
//
// A batch goes through several short loops, because the processor overlaps the cache misses of
// those far better than the misses of one long loop.
/* oxlint-disable no-loss-of-precision -- in AssemblyScript these are 64-bit integers */

const HEAD_BYTES: usize = 15
/** A size is 0 for a missing text, and otherwise one more than the length, up to this. */
const LONG: usize = HEAD_BYTES + 2
/** By size, the mask for a head's bytes, and its last byte. */
const MASKS = memory.data(18 * 32, 16)
for (let size: usize = 1; size <= LONG; size++) {
  memory.fill(MASKS + 32 * size, 0xff, min(size - 1, HEAD_BYTES))
  store<u8>(MASKS + 32 * size, size as u8, 31)
}

const GOLDEN: u64 = 0x9e3779b97f4a7c15
/** With more entries than this, a look-up is likely to miss the processor's cache. */
const CACHED_ENTRIES: u32 = 8192
/** Of each text in a batch, which `touch` may read three words beyond. */
const WANTED = memory.data(1024 * 16, 16)
const HASHES = memory.data(1028 * 4)
/** Keeps the compilers from dropping loads whose values are of no use. */
const SINK = memory.data(4)

/** For the caller: the offsets of a batch, and then its codes. */
export const batchRoom: usize = memory.data(2 * 1032 * 4, 16)

/** Among the texts of the last call. */
export let missingCount: i32 = 0
let longCount: i32 = 0
let entryCount: u32 = 0

/**
 * Writes the code of up to 1,024 texts to `out`, adds those that are new, and returns the new number
 * of entries. The table must have room for all. `offsets` are as in a TextList and count from
 * `origin`. The texts may lie right after the table's own.
 */
export function encodeTexts(
  slots: usize,
  mask: u32,
  heads: usize,
  bounds: usize,
  entries: u32,
  origin: usize,
  offsets: usize,
  count: i32,
  out: usize,
): u32 {
  const end: usize = count << 2
  const large = entries > CACHED_ENTRIES
  entryCount = entries
  describe(origin, offsets, end)
  if (large) inline.always(touch(slots, 2, HASHES, mask, end))
  guess(slots, mask, out, end)
  if (large) inline.always(touch(heads, 4, out, mask >> 1, end))
  if (large && longCount > count >> 2) touchTails(bounds, out, mask >> 1, end)
  for (let at = skipRight(heads, out, 0, end); at < end; at = skipRight(heads, out, at + 4, end)) {
    const last = load<i32>(offsets + at, 4)
    const first = load<i32>(offsets + at)
    const start = first ^ (first >> 31)
    const code = last < 0 ? 0 : lookUp(slots, mask, heads, bounds, at, origin + start, last - start)
    store<u32>(out + at, code)
  }
  return entryCount
}

function describe(origin: usize, offsets: usize, end: usize): void {
  const first = load<i32>(offsets)
  let start = origin + (first ^ (first >> 31))
  let missing = 0
  longCount = 0
  for (let at: usize = 0; at < end; at += 4) {
    const offset = load<i32>(offsets + at, 4)
    const absent = offset >> 31
    const length = origin + (offset ^ absent) - start
    const masks = (min(length, HEAD_BYTES + 1) + absent) << 5
    const bytes = v128.and(v128.load(start), v128.load(masks + 32, MASKS))
    const head = v128.or(bytes, v128.load(masks + 48, MASKS))
    let state = inline.always(mix(0, i64x2.extract_lane(head, 0)))
    state = inline.always(mix(state, i64x2.extract_lane(head, 1)))
    if (length > HEAD_BYTES) {
      state = inline.always(hashTail(state, start, length))
      longCount++
    }
    v128.store(at << 2, head, WANTED)
    // Without this round, the last bytes would not reach the low bits, which choose the slot.
    store<u32>(at, ((state * GOLDEN) >> 32) as u32, HASHES)
    missing -= absent
    start += length
  }
  missingCount = missing
}

/** Brings into the cache the elements of a table that a list names. */
function touch(table: usize, shift: u32, list: usize, mask: u32, end: usize): void {
  let seen: u32 = 0
  for (const stop = list + end; list < stop; list += 16) {
    seen |= load<u32>(table + ((load<u32>(list) & mask) << shift))
    seen |= load<u32>(table + ((load<u32>(list, 4) & mask) << shift))
    seen |= load<u32>(table + ((load<u32>(list, 8) & mask) << shift))
    seen |= load<u32>(table + ((load<u32>(list, 12) & mask) << shift))
  }
  store<u32>(SINK, seen)
}

/** The same for the first and last bytes that follow the heads of the listed entries. */
function touchTails(bounds: usize, codes: usize, mask: u32, end: usize): void {
  inline.always(touch(bounds, 2, codes, mask, end))
  let seen: u32 = 0
  for (const stop = codes + end; codes < stop; codes += 4) {
    const bound = bounds + (max<u32>(load<u32>(codes), 1) << 2)
    seen |= load<u8>(load<usize>(bound - 4), HEAD_BYTES) | load<u8>(load<usize>(bound) - 1)
  }
  store<u32>(SINK, seen)
}

/** Writes the code in the first of four slots whose hash fits, or any code. */
function guess(slots: usize, mask: u32, out: usize, end: usize): void {
  const masks = i32x4.splat(mask)
  for (let at: usize = 0; at < end; at += 4) {
    const home = slots + ((load<u32>(at, HASHES) & mask) << 2)
    const differences = v128.xor(v128.load(home), v128.load32_splat(at, HASHES))
    const fits = i32x4.bitmask(i32x4.eq(v128.or(differences, masks), masks))
    store<u32>(out + at, load<u32>(home + ((ctz(fits) & 3) << 2)) & mask)
  }
}

/** The first text from `at` on that is long, or whose code was guessed wrong. */
function skipRight(heads: usize, out: usize, at: usize, end: usize): usize {
  for (; at < end; at += 4) {
    const known = v128.load(heads + (load<u32>(out + at) << 4))
    if (i8x16.bitmask(i8x16.eq(known, v128.load(at << 2, WANTED))) !== 0xffff) break
    if ((load<u8>((at << 2) + HEAD_BYTES, WANTED) as usize) === LONG) break
  }
  return at
}

function lookUp(
  slots: usize,
  mask: u32,
  heads: usize,
  bounds: usize,
  at: usize,
  start: usize,
  length: usize,
): u32 {
  const head = v128.load(at << 2, WANTED)
  const hash = load<u32>(at, HASHES)
  let slot = hash & mask
  for (let held: u32; (held = load<u32>(slots + (slot << 2))) !== 0; slot = (slot + 1) & mask) {
    const code = held ^ (hash & ~mask)
    if (code > mask || v128.any_true(v128.xor(v128.load(heads + (code << 4)), head))) continue
    if (length <= HEAD_BYTES) return code
    if (inline.always(hasTail(bounds + (code << 2) - 4, start, length))) return code
  }
  const code = ++entryCount
  store<u32>(slots + (slot << 2), (hash & ~mask) | code)
  v128.store(heads + (code << 4), head)
  const end = load<usize>(bounds + (code << 2) - 4)
  store<usize>(bounds + (code << 2), end + length)
  inline.always(moveText(end, start, length))
  return code
}

/** Writes no byte too many, since the next text may lie there. `memory.copy` is slow to start. */
function moveText(to: usize, from: usize, length: usize): void {
  if (length <= HEAD_BYTES) {
    const mask = v128.load((length + 1) << 5, MASKS)
    v128.store(to, v128.bitselect(v128.load(from), v128.load(to), mask))
    return
  }
  const last = v128.load(from + length - 16)
  for (let at: usize = 0; at < length - 16; at += 16) v128.store(to + at, v128.load(from + at))
  v128.store(to + length - 16, last)
}

function mix(state: u64, word: u64): u64 {
  const product = (state ^ word) * GOLDEN
  return product ^ (product >> 32)
}

function hashTail(state: u64, start: usize, length: usize): u64 {
  const last = start + length - 16
  // Two chains, so that one multiplies while the other waits.
  let other = length as u64
  for (let at = start + HEAD_BYTES; at < last; at += 16) {
    state = inline.always(mix(state, load<u64>(at)))
    other = inline.always(mix(other, load<u64>(at, 8)))
  }
  other = inline.always(mix(other, load<u64>(last, 8)))
  return inline.always(mix(inline.always(mix(state, load<u64>(last))), other))
}

/** Whether the entry that starts at the address in `bound` goes on like a text of 16 bytes or more. */
function hasTail(bound: usize, start: usize, length: usize): bool {
  const known = load<usize>(bound)
  if (load<usize>(bound, 4) - known !== length) return false
  const last = length - 16
  let differences = v128.xor(v128.load(known + last), v128.load(start + last))
  for (let at = HEAD_BYTES; at < last; at += 16) {
    differences = v128.or(differences, v128.xor(v128.load(known + at), v128.load(start + at)))
  }
  return !v128.any_true(differences)
}
