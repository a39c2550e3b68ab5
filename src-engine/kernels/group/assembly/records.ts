// A record of `size` bytes is a row's key of 64 bits, its position, and a tail of 64-bit words. The
// key's top bits choose a bucket, and its low bits a slot of a hash table. Rows agree if their keys
// and tails do. `firsts` lists for each record the position of the first that agrees with it.
import { stir } from './keys'

const HEAD: usize = 12

/** Stirs the keys, numbers the records from `position` on, and makes each its own first. */
export function sealRecords(
  records: usize,
  size: usize,
  count: i32,
  position: i32,
  firsts: usize,
): void {
  for (const stop = records + count * size; records < stop; records += size, firsts += 4) {
    store<u64>(records, inline.always(stir(load<u64>(records))))
    store<i32>(firsts, position)
    store<i32>(records, position++, 8)
  }
}

/**
 * Finds the firsts of the records, and counts those that repeat. A slot of the table is
 * 0, or a record's number, from 1, below the high bits of its hash. There are more slots than records.
 */
export function matchRecords(
  records: usize,
  size: usize,
  count: u32,
  table: usize,
  mask: u32,
  firsts: usize,
): i32 {
  let repeats = 0
  for (let at = records, number: u32 = 0; number < count; at += size, number++) {
    const key = load<u64>(at)
    const tag = (key as u32) & ~mask
    let first = at
    for (let slot = (key as u32) & mask; ; slot = (slot + 1) & mask) {
      const held = load<u32>(table + (slot << 2))
      if (held === 0) {
        store<u32>(table + (slot << 2), tag | (number + 1))
        break
      }
      if ((held ^ tag) > mask) continue
      const other = records + ((held ^ tag) - 1) * size
      let differences = load<u64>(other) ^ key
      for (let word = HEAD; word < size; word += 8) {
        differences |= load<u64>(other + word) ^ load<u64>(at + word)
      }
      if (differences !== 0) continue
      first = other
      repeats++
      break
    }
    store<i32>(firsts + (number << 2), load<i32>(first, 8))
  }
  return repeats
}

/**
 * Copies the records that are their own firsts to `out`, by bucket and then in order. Writes where each
 * bucket ends to the zeroed `ends`, and replaces each of `firsts` by that record's number in `out`.
 */
export function spreadRecords(
  records: usize,
  size: usize,
  count: i32,
  firsts: usize,
  bucketBits: i32,
  ends: usize,
  out: usize,
): void {
  const shift: u32 = 32 - bucketBits
  const stop = records + count * size
  for (let at = records, first = firsts; at < stop; at += size, first += 4) {
    const end = ends + ((load<u32>(at, 4) >> shift) << 2)
    store<u32>(end, load<u32>(end) + u32(load<i32>(first) === load<i32>(at, 8)))
  }
  for (let end = ends, start: u32 = 0; end < ends + (4 << bucketBits); end += 4) {
    const length = load<u32>(end)
    store<u32>(end, start)
    start += length
  }
  for (let at = records; at < stop; at += size, firsts += 4) {
    const position = load<i32>(at, 8)
    const back = position - load<i32>(firsts)
    if (back > 0) {
      store<u32>(firsts, load<u32>(firsts - (back << 2)))
      continue
    }
    const end = ends + ((load<u32>(at, 4) >> shift) << 2)
    const place = load<u32>(end)
    store<u32>(end, place + 1)
    store<u32>(firsts, place)
    const copy = out + place * size
    store<u64>(copy, load<u64>(at))
    store<i32>(copy, position, 8)
    for (let word = HEAD; word < size; word += 8) store<u64>(copy + word, load<u64>(at + word))
  }
}
