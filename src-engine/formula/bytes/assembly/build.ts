// Functions that put new texts together.
import { append, endOf, indexOf, isMissing, setSpan, SPAN, startOf } from './spans'

export function fill(span: usize, count: i32, start: usize, length: usize): void {
  for (; count > 0; count--, span += SPAN) setSpan(span, start, start + length)
}

export function replace(
  span: usize,
  count: i32,
  top: usize,
  limit: usize,
  part: usize,
  length: usize,
  other: usize,
  otherLength: usize,
): usize {
  for (; count > 0; count--, span += SPAN) {
    if (isMissing(span)) continue
    let at = startOf(span)
    const end = endOf(span)
    const start = top
    while (true) {
      const found = inline.always(indexOf(at, end, part, length))
      if (found === 0) break
      if (top + (end - at) + otherLength > limit) return 0
      top = inline.always(append(top, at, found))
      top = inline.always(append(top, other, other + otherLength))
      at = found + length
    }
    if (at === startOf(span)) continue
    top = inline.always(append(top, at, end))
    setSpan(span, start, top)
  }
  return top
}

/** Joins the texts of `lists` lists, which lie `stride` bytes apart. */
export function concat(
  span: usize,
  count: i32,
  top: usize,
  limit: usize,
  lists: i32,
  stride: usize,
): usize {
  for (; count > 0; count--, span += SPAN) {
    const start = top
    for (let left = lists, each = span; left > 0; left--, each += stride) {
      if (isMissing(each)) continue
      if (top + endOf(each) - startOf(each) > limit) return 0
      top = inline.always(append(top, startOf(each), endOf(each)))
    }
    setSpan(span, start, top)
  }
  return top
}

/** Lays the texts end to end, and writes the `ends` of a `TextBlock` that count from `origin`. */
export function layOut(
  span: usize,
  count: i32,
  top: usize,
  limit: usize,
  ends: usize,
  origin: i32,
): usize {
  const shift = origin - i32(top)
  for (; count > 0; count--, span += SPAN, ends += 4) {
    if (!isMissing(span)) {
      if (top + endOf(span) - startOf(span) > limit) return 0
      top = inline.always(append(top, startOf(span), endOf(span)))
    }
    store<i32>(ends, (i32(top) + shift) ^ load<i32>(span))
  }
  return top
}
