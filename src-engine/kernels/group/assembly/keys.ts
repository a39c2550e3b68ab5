// Folds a batch of one column into as many records of `size` bytes: see records.ts.
/* oxlint-disable no-loss-of-precision -- in AssemblyScript these are 64-bit integers */

const GOLDEN: u64 = 0x9e3779b97f4a7c15
/** From byte `16 - n` on lies the mask for the first `n` of sixteen bytes. */
const MASKS = memory.data<i64>([-1, -1, 0, 0])

/** Every bit of the result depends on all the others, and no two keys give the same. */
export function stir(key: u64): u64 {
  return inline.always(mix(inline.always(mix(key, key >> 32)), 0))
}

function mix(state: u64, word: u64): u64 {
  const product = (state ^ word) * GOLDEN
  return product ^ (product >> 32)
}

/** Makes room in the keys for 64 more bits. Keeps what they were at `offset`, unless that is 0. */
export function stirKeys(records: usize, size: usize, count: i32, offset: usize): void {
  for (const stop = records + count * size; records < stop; records += size) {
    const key = load<u64>(records)
    store<u64>(records + offset, key)
    store<u64>(records, inline.always(stir(key)))
  }
}

/** Each code has `width` bytes, and goes to the key's bits from `shift` on. */
export function foldCodes(
  records: usize,
  size: usize,
  count: i32,
  codes: usize,
  width: i32,
  shift: i32,
): void {
  const mask: u32 = (-1 as u32) >> (32 - 8 * width)
  for (const stop = records + count * size; records < stop; records += size, codes += width) {
    store<u64>(records, load<u64>(records) ^ (((load<u32>(codes) & mask) as u64) << (shift as u64)))
  }
}

export function foldFloats(records: usize, size: usize, count: i32, values: usize): void {
  for (const stop = records + count * size; records < stop; records += size, values += 8) {
    const value = load<f64>(values)
    const bits = select<u64>(0, load<u64>(values), value === 0)
    store<u64>(records, load<u64>(records) ^ select<u64>(-1, bits, value !== value))
  }
}

/** `spans` has three words for each text: one that is negative if it is missing, and two addresses. */
export function foldTexts(records: usize, size: usize, count: i32, spans: usize): void {
  for (const stop = records + count * size; records < stop; records += size, spans += 12) {
    if (load<i32>(spans) < 0) continue
    let at = load<usize>(spans, 4)
    const end = load<usize>(spans, 8)
    // Two chains, so that one multiplies while the other waits.
    let state = load<u64>(records)
    let other = ((end - at + 1) as u64) * GOLDEN
    for (; at + 16 < end; at += 16) {
      state = inline.always(mix(state, load<u64>(at)))
      other = inline.always(mix(other, load<u64>(at, 8)))
    }
    const masks = MASKS + 16 - (end - at)
    state = inline.always(mix(state, load<u64>(at) & load<u64>(masks)))
    other = inline.always(mix(other, load<u64>(at, 8) & load<u64>(masks, 8)))
    store<u64>(records, state + rotl<u64>(other, 21))
  }
}

/**
 * Copies each text to a zeroed field of `width` bytes, whose last byte is one more than its length.
 * The texts that do not fit get only a last byte of 255. Counts them, and lists their numbers over `spans`.
 */
export function carryTexts(field: usize, size: usize, count: i32, spans: usize, width: i32): i32 {
  const list = spans
  let cut = 0
  for (let text = 0; text < count; text++, field += size, spans += 12) {
    if (load<i32>(spans) < 0) continue
    const start = load<usize>(spans, 4)
    const length = (load<usize>(spans, 8) - start) as i32
    if (length >= width) {
      store<u8>(field + width - 1, 255)
      store<i32>(list + 4 * cut++, text)
      continue
    }
    for (let at = 0; at < width; at += 16) {
      const mask = v128.load(MASKS + 16 - min(max(length - at, 0), 16))
      const bytes = v128.and(v128.load(start + at), mask)
      if (at + 8 < width) v128.store(field + at, bytes)
      else v128.store64_lane(field + at, bytes, 0)
    }
    store<u8>(field + width - 1, (length + 1) as u8)
  }
  return cut
}
