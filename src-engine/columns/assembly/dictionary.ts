// A hash table of texts, with open addressing. A slot is a code below the high bits of its hash, or
// 0. By code, `heads` has a text's first 15 bytes and its length up to 16, which settles most
// comparisons, and `bounds` has the address where it ends and the next one starts.
/* oxlint-disable no-loss-of-precision -- in AssemblyScript these are 64-bit integers */

const HEAD_BYTES: usize = 15
/** By length, the mask for a head's bytes, and its length byte. */
const MASKS = memory.data(17 * 32)
for (let length: usize = 0; length <= 16; length++) {
  memory.fill(MASKS + 32 * length, 0xff, min(length, HEAD_BYTES))
  store<u8>(MASKS + 32 * length, length as u8, 31)
}

/** With more entries than this, a look-up is likely to miss the processor's cache. */
const CACHED_ENTRIES: u32 = 8192
/** Of each text in a batch: its head, hash, start and length. The start is 0 if it is missing. */
const WANTED_BYTES: usize = 32
const WANTED = memory.data(1024 * 32)

/** Among the texts of the last call. */
export let missingCount: i32 = 0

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
  const stop = WANTED + count * WANTED_BYTES
  describe(origin, offsets, stop)
  if (entries > CACHED_ENTRIES) fetch(slots, mask, heads, count, out)
  for (let wanted = WANTED; wanted < stop; wanted += WANTED_BYTES, out += 4) {
    const head = v128.load(wanted)
    const hash = load<u32>(wanted, 16)
    const start = load<usize>(wanted, 20)
    const length = load<usize>(wanted, 24)
    let code: u32 = 0
    for (let slot = hash & mask; start !== 0; slot = (slot + 1) & mask) {
      const held = load<u32>(slots + (slot << 2))
      if (held === 0) {
        code = ++entries
        store<u32>(slots + (slot << 2), (hash & ~mask) | code)
        v128.store(heads + (code << 4), head)
        const end = load<usize>(bounds + (code << 2) - 4)
        store<usize>(bounds + (code << 2), end + length)
        memory.copy(end, start, length)
        break
      }
      code = held ^ (hash & ~mask)
      if (code > mask || v128.any_true(v128.xor(v128.load(heads + (code << 4)), head))) continue
      if (length <= HEAD_BYTES) break
      if (inline.always(hasTail(bounds + (code << 2) - 4, start, length))) break
    }
    store<u32>(out, code)
  }
  return entries
}

function describe(origin: usize, offsets: usize, stop: usize): void {
  const first = load<i32>(offsets)
  let start = origin + (first ^ (first >> 31))
  let missing = 0
  for (let wanted = WANTED; wanted < stop; wanted += WANTED_BYTES, offsets += 4) {
    const offset = load<i32>(offsets, 4)
    const absent = offset >> 31
    const length = origin + (offset ^ absent) - start
    const masks = MASKS + (min<usize>(length, 16) << 5)
    const head = v128.or(v128.and(v128.load(start), v128.load(masks)), v128.load(masks, 16))
    let state = inline.always(mix(0, i64x2.extract_lane(head, 0)))
    state = inline.always(mix(state, i64x2.extract_lane(head, 1)))
    if (length > HEAD_BYTES) state = inline.always(hashTail(state, start, length))
    v128.store(wanted, head)
    store<u32>(wanted, state as u32, 16)
    store<usize>(wanted, start & ~absent, 20)
    store<usize>(wanted, length, 24)
    missing -= absent
    start += length
  }
  missingCount = missing
}

/** Touches what the look-ups will need, in loops whose cache misses do not wait for each other. */
function fetch(slots: usize, mask: u32, heads: usize, count: i32, touched: usize): void {
  for (let i = 0; i < count; i++) {
    const hash = load<u32>(WANTED + i * WANTED_BYTES, 16)
    const held = load<u32>(slots + ((hash & mask) << 2))
    const next = load<u32>(slots + (((hash + 1) & mask) << 2))
    const isHome = (((held ^ hash) & ~mask) >> 1) - 1
    store<u32>(touched + (i << 2), (next ^ ((held ^ next) & ((isHome as i32) >> 31))) & mask)
  }
  for (const stop = touched + (count << 2); touched < stop; touched += 4) {
    store<u32>(touched, load<u32>(heads + (load<u32>(touched) << 4)))
  }
}

function mix(state: u64, word: u64): u64 {
  const product = (state ^ word) * 0x9e3779b97f4a7c15
  return product ^ (product >> 32)
}

function hashTail(state: u64, start: usize, length: usize): u64 {
  const last = start + length - 8
  for (let at = start + HEAD_BYTES; at < last; at += 8) {
    state = inline.always(mix(state, load<u64>(at)))
  }
  return inline.always(mix(state + length, load<u64>(last)))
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
