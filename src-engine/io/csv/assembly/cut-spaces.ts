// Cells between runs of spaces.
import { BACKSLASH, backslashEscapes, quote } from './dialect'
import { copyCell, findPadding, isPadding } from './padding'

const OPEN_BRACKET: u32 = 0x5b
const CLOSE_BRACKET: u32 = 0x5d
/** `[10/Oct/2000:13:55:36 -0700]` has its closing bracket this far from the opening one. */
const LOG_TIME_BYTES: usize = 27

export function cutAtSpaces(start: usize, end: usize, last: usize, full: usize): usize {
  const quoteByte = quote
  let copied = load<usize>(last)
  let from: usize = 0
  let taken: usize = 0
  let carry: u64 = 1
  for (let base = start; base <= end; base += 64) {
    const padding = inline.always(findPadding(base, end))
    let edges = padding ^ ((padding << 1) | carry)
    carry = padding >> 63
    while (edges !== 0) {
      if (from === 0) {
        from = base + (ctz(edges) as usize)
        edges &= edges - 1
        if (edges === 0) break
      }
      let to = base + (ctz(edges) as usize)
      edges &= edges - 1
      if (to > taken) {
        const first: u32 = load<u8>(from)
        if (first === quoteByte) taken = to = max(to, endOfQuoted(from, end))
        else if (first === OPEN_BRACKET) taken = to = max(to, endOfLogTime(from, end))
        if (last === full) return 0
        last += 4
        copied = inline.always(copyCell(from, to, copied))
        store<usize>(last, copied)
      }
      from = 0
    }
  }
  return last
}

/** 0 if the quote is not closed on its line, which makes it text. */
function endOfQuoted(opening: usize, end: usize): usize {
  for (let at = opening + 1; at < end; at++) {
    const byte: u32 = load<u8>(at)
    if (byte === BACKSLASH && backslashEscapes) at++
    else if (byte !== quote) continue
    else if (at + 1 === end || isPadding(at + 1)) return at + 1
    else if ((load<u8>(at, 1) as u32) === quote) at++
    else if (isPadding(at - 1)) break
  }
  return 0
}

function endOfLogTime(opening: usize, end: usize): usize {
  const after = opening + LOG_TIME_BYTES + 1
  if (after > end || (load<u8>(after - 1) as u32) !== CLOSE_BRACKET) return 0
  return load<u8>(opening, 3) === 0x2f && (after === end || isPadding(after)) ? after : 0
}
