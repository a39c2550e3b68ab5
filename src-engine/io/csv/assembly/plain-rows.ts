// The usual row has no quote and the expected number of cells. Its record is written without a
// branch for each cell.
import { CR, delimiter, LF, quote } from './dialect'
import { findBytes, findEdges } from './marks'

/** Where the row after those taken starts. */
export let plainEnd: usize = 0

/**
 * Takes rows as `tokenize` does, until one is not plain or does not have `width` cells. The
 * delimiter must be one byte. May write into the next record, and 8 words beyond it.
 */
export function takePlainRows(
  start: usize,
  stop: usize,
  limit: usize,
  firstLine: i32,
  record: usize,
  maxRows: i32,
  width: i32,
): i32 {
  const delimiters = i8x16.splat(delimiter as i8)
  const quotes = i8x16.splat(quote as i8)
  const feeds = v128.load8_splat(memory.data<u8>([0x0a]))
  const returns = v128.load8_splat(memory.data<u8>([0x0d]))
  let rows = 0
  for (; start < stop && rows < maxRows; rows++) {
    const lastCell = record + 8 + (width << 2)
    let cell = record + 12
    let base = start
    let others: u64 = 0
    do {
      others = inline.always(findEdges(base, quotes, feeds, returns))
      let marks = inline.always(findBytes(base, delimiters)) & (others - 1) & ~others
      let to = cell
      cell += (popcnt(marks) as usize) << 2
      if (cell > lastCell) break
      do {
        marks = inline.always(storeFour(marks, base, to))
        marks = inline.always(storeFour(marks, base, to + 16))
        to += 32
      } while (marks !== 0)
      base += 64
    } while (others === 0)

    const end = base - 64 + (ctz(others) as usize)
    if (cell !== lastCell || end + 1 >= limit || end - start < (width as usize)) break
    const ending: u32 = load<u16>(end)
    if ((ending & 0xff) === quote) break
    store<i32>(record, firstLine + rows)
    store<i32>(record, width, 4)
    store<usize>(record, start - 1, 8)
    store<usize>(lastCell, end)
    record = lastCell + 4
    start = end + 1
    if (ending === (CR | (LF << 8))) start++
  }
  plainEnd = start
  return rows
}

/** Writes the addresses of the four lowest marks, and returns the others. */
function storeFour(marks: u64, base: usize, to: usize): u64 {
  store<usize>(to, base + (ctz(marks) as usize))
  marks &= marks - 1
  store<usize>(to, base + (ctz(marks) as usize), 4)
  marks &= marks - 1
  store<usize>(to, base + (ctz(marks) as usize), 8)
  marks &= marks - 1
  store<usize>(to, base + (ctz(marks) as usize), 12)
  return marks & (marks - 1)
}
