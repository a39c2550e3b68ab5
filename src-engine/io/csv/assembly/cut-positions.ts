// Cells at fixed positions. A line is taken phrase by phrase, which is text without two spaces in a
// row, so a value that is longer than those of the first rows may reach into the gap beside it.
import {
  copyCell,
  dropPadding,
  findPadding,
  isPadding,
  skipPadding,
  startsCharacter,
} from './padding'

/** Whether, in the last line, a phrase ran from one column across a gap into the next. */
export let misaligned: bool = false

/** `column` points at the start and end of each column, in characters: `count` numbers in all. */
export function cutAtPositions(
  start: usize,
  end: usize,
  last: usize,
  full: usize,
  column: usize,
  count: i32,
): usize {
  if (last + (count << 1) > full) return 0
  const lastColumn = column + (count << 2) - 8
  let copied = load<usize>(last)
  // The open cell and the open phrase, whose position is `left`.
  let cellFrom: usize = 0
  let cellTo: usize = 0
  let from: usize = 0
  let left = 0
  let spaceBefore: u64 = 1
  let gapBefore: u64 = 1
  let position = 0
  misaligned = false
  for (let base = start; base <= end; base += 64) {
    const spaces = inline.always(findPadding(base, end))
    const spaceAfter = u64(base + 64 >= end || inline.always(isPadding(base + 64)))
    const gaps = spaces & ((spaces << 1) | spaceBefore | (spaces >> 1) | (spaceAfter << 63))
    const tails = inline.always(findTails(base))
    let edges = gaps ^ ((gaps << 1) | gapBefore)
    spaceBefore = spaces >> 63
    gapBefore = gaps >> 63
    while (edges !== 0) {
      if (from === 0) {
        from = base + (ctz(edges) as usize)
        left = position + (popcnt(~tails & ~edges & (edges - 1)) as i32)
        edges &= edges - 1
        if (edges === 0) break
      }
      const to = base + (ctz(edges) as usize)
      const right = position + (popcnt(~tails & ~edges & (edges - 1)) as i32)
      edges &= edges - 1
      for (; column < lastColumn; column += 8) {
        const gapStart = load<i32>(column, 4)
        const gapEnd = load<i32>(column, 8)
        if (left < gapStart) {
          if (right <= gapEnd) break
          const cut = findCut(from, left, gapStart, gapEnd)
          if (gapEnd - gapStart > i32(isPadding(cut))) misaligned = true
          if (cellFrom === 0) cellFrom = from
          cellTo = dropPadding(from, cut)
          for (const rest = skipPadding(cut, to); from < rest; from++)
            left += i32(startsCharacter(from))
        } else if (right <= gapEnd && left + right <= gapStart + gapEnd) break
        copied = inline.always(copyCell(cellFrom, cellTo, copied))
        store<usize>((last += 4), copied)
        cellFrom = cellTo = 0
      }
      if (cellFrom === 0) cellFrom = from
      cellTo = to
      from = 0
    }
    position += popcnt(~tails) as i32
  }
  for (; column <= lastColumn; column += 8) {
    copied = inline.always(copyCell(cellFrom, cellTo, copied))
    store<usize>((last += 4), copied)
    cellFrom = cellTo = 0
  }
  return last
}

/** The last space of a phrase inside a gap, or else where the next column starts. */
function findCut(at: usize, position: i32, gapStart: i32, gapEnd: i32): usize {
  let space: usize = 0
  for (; position < gapEnd || !startsCharacter(at); at++) {
    if (position >= gapStart && isPadding(at)) space = at
    position += i32(startsCharacter(at))
  }
  return space === 0 ? at : space
}

/** One bit for each of 64 bytes that continues a character. */
function findTails(at: usize): u64 {
  const least = v128.load8_splat(memory.data<u8>([0xc0]))
  const low =
    i8x16.bitmask(i8x16.lt_s(v128.load(at), least)) |
    (i8x16.bitmask(i8x16.lt_s(v128.load(at, 16), least)) << 16)
  const high =
    i8x16.bitmask(i8x16.lt_s(v128.load(at, 32), least)) |
    (i8x16.bitmask(i8x16.lt_s(v128.load(at, 48), least)) << 16)
  return (low as u32 as u64) | ((high as u32 as u64) << 32)
}
