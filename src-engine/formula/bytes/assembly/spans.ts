// A batch of texts is a list of spans, laid out as in `SpanStorage`, whose starts and ends are
// addresses. Most loops leave their result in place of their argument. One that makes new bytes
// writes them from `top` on, and gives the new top, or 0 if they would pass `limit`.
// Every loop may read 32 bytes too many, and write 16.

export const SPAN: usize = 12

export function isMissing(span: usize): bool {
  return load<i32>(span) < 0
}

export function startOf(span: usize): usize {
  return load<usize>(span, 4)
}

export function endOf(span: usize): usize {
  return load<usize>(span, 8)
}

export function setSpan(span: usize, start: usize, end: usize): void {
  store<i32>(span, 0)
  store<usize>(span, start, 4)
  store<usize>(span, end, 8)
}

export function setMissing(span: usize): void {
  store<i32>(span, -1)
}

/** Copies the bytes `start`..`end`, and gives the address after the copy. */
export function append(top: usize, start: usize, end: usize): usize {
  const after = top + end - start
  do {
    v128.store(top, v128.load(start))
    top += 16
    start += 16
  } while (start < end)
  return after
}

/** Where the part, which is not empty, first starts in `at`..`end`, or 0. */
export function indexOf(at: usize, end: usize, part: usize, length: usize): usize {
  const first = v128.load8_splat(part)
  const last = v128.load8_splat(part + length - 1)
  for (; at + length <= end; at += 16) {
    const starts = i8x16.eq(v128.load(at), first)
    const ends = i8x16.eq(v128.load(at + length - 1), last)
    for (let hits = i8x16.bitmask(v128.and(starts, ends)); hits !== 0; hits &= hits - 1) {
      const found = at + ctz(hits)
      if (found + length > end) return 0
      let same: usize = 1
      while (same < length && load<u8>(found + same) === load<u8>(part + same)) same++
      if (same === length) return found
    }
  }
  return 0
}
