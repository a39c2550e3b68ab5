// Sorts a dictionary's entries by their bytes, most significant first. Entry `code` lies between the
// addresses at `bounds[code - 1]` and `bounds[code]`, and no two entries are equal.

/** Shorter runs are sorted by insertion. */
const SHORT_RUN: usize = 16 * 4
/** One bucket for the text that has ended, and one for each byte. */
const BUCKETS_BYTES: usize = 257 * 4
/** A run that is sorted by a nested call is at most half as long, so 32 levels are enough. */
export const orderStackBytes: usize = 32 * BUCKETS_BYTES

let bounds: usize = 0
/** From a place in the order to its two spare words. */
let toSpare: usize = 0
let toBucket: usize = 0

/**
 * Lays the entries end to end at `out`, in order. `work` has three words for each entry, one more,
 * and `orderStackBytes`. It then starts with the end of each text in `out`, followed by the new
 * code of each old one, 0 included.
 */
export function orderTexts(entryBounds: usize, count: u32, work: usize, out: usize): void {
  const size: usize = count << 2
  bounds = entryBounds
  toSpare = size
  toBucket = 2 * size
  for (let code: u32 = 1; code <= count; code++) store<u32>(work + (code << 2) - 4, code)
  sortRun(work, work + size, 0, work + 3 * size + 4)

  store<u32>(work + size, 0)
  let to = out
  for (let at: usize = 0; at < size; at += 4) {
    const start = startOf(work + at)
    const length = endOf(work + at) - start
    for (let done: usize = 0; done < length; done += 16)
      v128.store(to + done, v128.load(start + done))
    to += length
    store<usize>(work + size + (load<u32>(work + at) << 2), (at >> 2) + 1)
    store<usize>(work + at, to - out)
  }
}

function startOf(place: usize): usize {
  return load<usize>(bounds + (load<u32>(place) << 2) - 4)
}

function endOf(place: usize): usize {
  return load<usize>(bounds + (load<u32>(place) << 2))
}

/** The texts of the run agree in their first `depth` bytes. */
function sortRun(from: usize, to: usize, depth: usize, ends: usize): void {
  while (to - from > SHORT_RUN) {
    depth = commonDepth(from, to, depth)
    spread(from, to, depth++, ends)
    const half = (to - from) >> 1
    let start = from
    to = from
    for (let bucket = ends; bucket < ends + BUCKETS_BYTES; bucket += 4) {
      const end = load<usize>(bucket)
      if (end - start > half) {
        from = start
        to = end
      } else if (end - start > 4) sortRun(start, end, depth, ends + BUCKETS_BYTES)
      start = end
    }
  }
  for (let next = from + 4; next < to; next += 4) {
    for (let at = next; at > from && isBefore(at, at - 4, depth); at -= 4) {
      store<u64>(at - 4, rotl(load<u64>(at - 4), 32))
    }
  }
}

function commonDepth(from: usize, to: usize, depth: usize): usize {
  let common = endOf(from) - startOf(from)
  for (let at = from + 4; at < to && common > depth; at += 4) {
    common = firstDifference(from, at, depth, common)
  }
  return common
}

/** Orders a run by its byte at `depth`, and leaves in `ends` where each bucket ends. */
function spread(from: usize, to: usize, depth: usize, ends: usize): void {
  memory.fill(ends, 0, BUCKETS_BYTES)
  for (let at = from; at < to; at += 4) {
    const bucket = ends + (digitOf(at, depth) << 2)
    store<usize>(at + toBucket, bucket)
    store<u32>(at + toSpare, load<u32>(at))
    store<usize>(bucket, load<usize>(bucket) + 4)
  }
  for (let bucket = ends, start = from; bucket < ends + BUCKETS_BYTES; bucket += 4) {
    const size = load<usize>(bucket)
    store<usize>(bucket, start)
    start += size
  }
  for (let at = from; at < to; at += 4) {
    const bucket = load<usize>(at + toBucket)
    const place = load<usize>(bucket)
    store<u32>(place, load<u32>(at + toSpare))
    store<usize>(bucket, place + 4)
  }
}

function digitOf(place: usize, depth: usize): usize {
  const at = startOf(place) + depth
  return at < endOf(place) ? (load<u8>(at) as usize) + 1 : 0
}

function isBefore(left: usize, right: usize, depth: usize): bool {
  const at = firstDifference(left, right, depth, endOf(left) - startOf(left))
  return digitOf(left, at) < digitOf(right, at)
}

/** At most `limit`, which the left text must reach. */
function firstDifference(left: usize, right: usize, depth: usize, limit: usize): usize {
  const leftStart = startOf(left)
  const rightStart = startOf(right)
  limit = min(limit, endOf(right) - rightStart)
  for (; depth < limit; depth += 8) {
    const differences = load<u64>(leftStart + depth) ^ load<u64>(rightStart + depth)
    if (differences !== 0) return min(limit, depth + ((ctz(differences) as usize) >> 3))
  }
  return limit
}
