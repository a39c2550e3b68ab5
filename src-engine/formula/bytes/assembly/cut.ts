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
    let before = piece < 0 ? countPieces(start, end, separator, length) + piece : piece - 1
    let next = inline.always(indexOf(start, end, separator, length))
    for (; before > 0 && next !== 0; before--) {
      start = next + length
      next = inline.always(indexOf(start, end, separator, length))
    }
    if (before !== 0) setMissing(span)
    else setSpan(span, start, next === 0 ? end : next)
  }
}

function countPieces(at: usize, end: usize, separator: usize, length: usize): i32 {
  let pieces = 1
  while ((at = indexOf(at, end, separator, length)) !== 0) {
    at += length
    pieces++
  }
  return pieces
}
