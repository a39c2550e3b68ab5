// The usual row has the expected number of cells, and quotes only as RFC 4180 wants them. Its record
// is written without a branch for each cell.
import { runningParity } from '../../../columns/assembly/parity'
import { BACKSLASH, CR, delimiter, LF, quote, tabbed } from './dialect'
import { findBreaks, findBytes, findEdges } from './marks'
import { linesAreRows } from './quotes'

/** After this many rows without a quote, the faster loop for plain rows takes over again. */
const PLAIN_STREAK = 4

/** Where the row after those taken starts, and its line. */
export let regularEnd: usize = 0
export let regularLine: i32 = 0

/**
 * Takes rows as `tokenize` does, until one is irregular or does not have `width` cells. The
 * delimiter must be one byte. May write into the next record, and 8 words beyond it.
 */
export function takeRegularRows(
  start: usize,
  stop: usize,
  limit: usize,
  firstLine: i32,
  records: usize,
  maxRows: i32,
  width: i32,
): i32 {
  const stride = (width + 3) << 2
  const full = records + maxRows * stride
  regularEnd = start
  regularLine = firstLine
  let record = records
  let before: usize = 0
  do {
    before = takePlainRows(record, full, stop, limit, width)
    record = takeQuotedRows(before, full, stop, limit, width)
  } while (record !== before)
  return ((record - records) as i32) / stride
}

/** Like the next function, this fills records up to `full`, and returns the first one that it left. */
function takePlainRows(record: usize, full: usize, stop: usize, limit: usize, width: i32): usize {
  const delimiters = i8x16.splat(delimiter as i8)
  const quotes = i8x16.splat(quote as i8)
  const feeds = v128.load8_splat(memory.data<u8>([0x0a]))
  const returns = v128.load8_splat(memory.data<u8>([0x0d]))
  let start = regularEnd
  let line = regularLine
  while (start < stop && record < full) {
    const lastCell = record + 8 + (width << 2)
    let cell = record + 12
    let base = start
    let others: u64 = 0
    do {
      others = inline.always(findEdges(base, quotes, feeds, returns))
      const marks = inline.always(findBytes(base, delimiters)) & (others - 1) & ~others
      const to = cell
      cell += (popcnt(marks) as usize) << 2
      if (cell > lastCell) break
      inline.always(storeMarks(marks, base, to))
      base += 64
    } while (others === 0)

    const end = base - 64 + (ctz(others) as usize)
    if (cell !== lastCell || end + 1 >= limit || end - start < (width as usize)) break
    if ((load<u8>(end) as u32) === quote) break
    start = inline.always(closeRow(record, line++, width, start, end))
    record = lastCell + 4
  }
  regularEnd = start
  regularLine = line
  return record
}

function takeQuotedRows(record: usize, full: usize, stop: usize, limit: usize, width: i32): usize {
  const delimiters = i8x16.splat(delimiter as i8)
  const quotes = i8x16.splat(quote as i8)
  const feeds = v128.load8_splat(memory.data<u8>([0x0a]))
  const returns = v128.load8_splat(memory.data<u8>([0x0d]))
  for (let streak = 0; regularEnd < stop && record < full && streak < PLAIN_STREAK; streak++) {
    const start = regularEnd
    const lastCell = record + 8 + (width << 2)
    let cell = record + 12
    let base = start
    let lines = 1
    let ends: u64 = 0
    let backslashes = v128.xor(feeds, feeds)
    // Of the 64 bytes before `base`.
    let inside: u64 = 0
    let bare: u64 = 0
    let quoteMarks: u64 = 0
    do {
      const afterBare = bare >> 63
      const afterQuote = quoteMarks >> 63
      const breaks = inline.always(findBreaks(base, feeds, returns))
      const marks = inline.always(findBytes(base, delimiters))
      quoteMarks = inline.always(findBytes(base, quotes))
      inside = inline.always(runningParity(quoteMarks)) ^ ((inside as i64) >> 63)
      bare = ~(inside | quoteMarks | marks | breaks)
      ends = breaks & ~inside
      const inRow = (ends - 1) & ~ends
      const strays =
        (((bare << 1) | afterBare) & quoteMarks) | (((quoteMarks << 1) | afterQuote) & bare)
      const cellEnds = marks & ~inside & inRow
      const to = cell
      cell += (popcnt(cellEnds) as usize) << 2
      if (strays & inRow || cell > lastCell || base >= limit) return record
      backslashes = v128.or(backslashes, inline.always(findBackslashes(base)))
      if (breaks & inRow) lines += countLines(base, breaks & inRow)
      streak = select(-1, streak, (quoteMarks & inRow) !== 0)
      const others = inline.always(storeFour(cellEnds, base, to))
      if (others !== 0) inline.always(storeMarks(others, base, to + 16))
      base += 64
    } while (ends === 0)

    const end = base - 64 + (ctz(ends) as usize)
    if (cell !== lastCell || end + 8 >= limit || end - start < (width as usize)) break
    if (v128.any_true(backslashes) && mayEscape(start, end)) break
    if (lines > 1 && tabbed && linesAreRows(start, end, width)) break
    regularEnd = inline.always(closeRow(record, regularLine, width, start, end))
    regularLine += lines
    record = lastCell + 4
  }
  return record
}

/** Not all zeros if 64 bytes hold a backslash. */
function findBackslashes(at: usize): v128 {
  const wanted = v128.load8_splat(memory.data<u8>([BACKSLASH as u8]))
  return v128.or(
    v128.or(i8x16.eq(v128.load(at), wanted), i8x16.eq(v128.load(at, 16), wanted)),
    v128.or(i8x16.eq(v128.load(at, 32), wanted), i8x16.eq(v128.load(at, 48), wanted)),
  )
}

/** Whether a backslash comes right before a quote. */
function mayEscape(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) {
    if ((load<u16>(at) as u32) === (BACKSLASH | (quote << 8))) return true
  }
  return false
}

function countLines(base: usize, breaks: u64): i32 {
  let lines = 0
  for (; breaks !== 0; breaks &= breaks - 1) {
    lines += i32(!isCrLf(base + (ctz(breaks) as usize)))
  }
  return lines
}

function isCrLf(at: usize): bool {
  return (load<u16>(at) as u32) === (CR | (LF << 8))
}

/** Completes a record, and returns where the next row starts. */
function closeRow(record: usize, line: i32, width: i32, start: usize, end: usize): usize {
  store<i32>(record, line)
  store<i32>(record, width, 4)
  store<usize>(record, start - 1, 8)
  store<usize>(record + (width << 2), end, 8)
  // As a branch, this lets the next row begin before the bytes are compared.
  if (inline.always(isCrLf(end))) return end + 2
  return end + 1
}

/** Writes the marks' addresses, eight at a time. */
function storeMarks(marks: u64, base: usize, to: usize): void {
  do {
    marks = inline.always(storeFour(marks, base, to))
    marks = inline.always(storeFour(marks, base, to + 16))
    to += 32
  } while (marks !== 0)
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
