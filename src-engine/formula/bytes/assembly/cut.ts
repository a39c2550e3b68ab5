// Functions whose result is a part of their text. They only move the ends of its span.
import { countCharacters, isLead, isSpaceAt, skipCharacters, widthAt } from './characters'
import { endOf, indexOf, isMissing, setMissing, setSpan, SPAN, startOf } from './spans'

export function trim(span: usize, count: i32, atStart: bool, atEnd: bool): void {
  for (; count > 0; count--, span += SPAN) {
    if (isMissing(span)) continue
    let start = startOf(span)
    let end = endOf(span)
    if (atStart) while (start < end && inline.always(isSpaceAt(start))) start += widthAt(start)
    while (atEnd && start < end) {
      let last = end - 1
      while (!isLead(last)) last--
      if (!inline.always(isSpaceAt(last))) break
      end = last
    }
    setSpan(span, start, end)
  }
}

export function keepMiddle(span: usize, count: i32, skipped: i32, kept: i32): void {
  for (; count > 0; count--, span += SPAN) {
    if (isMissing(span)) continue
    const start = skipCharacters(startOf(span), endOf(span), skipped)
    setSpan(span, start, skipCharacters(start, endOf(span), kept))
  }
}

export function keepLast(span: usize, count: i32, kept: i32): void {
  for (; count > 0; count--, span += SPAN) {
    if (isMissing(span)) continue
    const skipped = max(0, countCharacters(startOf(span), endOf(span)) - kept)
    setSpan(span, skipCharacters(startOf(span), endOf(span), skipped), endOf(span))
  }
}

/** Piece 1 is the first, and -1 the last. */
export function keepPiece(
  span: usize,
  count: i32,
  separator: usize,
  length: usize,
  piece: i32,
): void {
  for (; count > 0; count--, span += SPAN) {
    if (isMissing(span)) continue
    let start = startOf(span)
    const end = endOf(span)
    const before = piece < 0 ? countPieces(start, end, separator, length) + piece : piece - 1
    if (before < 0) start = 0
    else if (length === 1) start = inline.always(skipBytes(start, end, separator, before))
    else start = skipSeparators(start, end, separator, length, before)
    if (start === 0) {
      setMissing(span)
      continue
    }
    const next = inline.always(indexOf(start, end, separator, length))
    setSpan(span, start, next === 0 ? end : next)
  }
}

/** The address after `count` separators, or 0 if there are fewer. */
function skipSeparators(at: usize, end: usize, separator: usize, length: usize, count: i32): usize {
  for (; count > 0; count--, at += length) {
    if ((at = inline.always(indexOf(at, end, separator, length))) === 0) return 0
  }
  return at
}

/** The same for a separator of one byte, many of which are passed at once. */
function skipBytes(at: usize, end: usize, separator: usize, count: i32): usize {
  if (count === 0) return at
  const sought = v128.load8_splat(separator)
  for (; at < end; at += 32) {
    const back = i8x16.bitmask(i8x16.eq(v128.load(at, 16), sought))
    let hits = i8x16.bitmask(i8x16.eq(v128.load(at), sought)) | (back << 16)
    if (popcnt(hits) < count) {
      count -= popcnt(hits)
      continue
    }
    while (--count > 0) hits &= hits - 1
    return at + ctz(hits) < end ? at + ctz(hits) + 1 : 0
  }
  return 0
}

function countPieces(at: usize, end: usize, separator: usize, length: usize): i32 {
  let pieces = 1
  while ((at = indexOf(at, end, separator, length)) !== 0) {
    at += length
    pieces++
  }
  return pieces
}
