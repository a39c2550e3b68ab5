// Finds the cells of whole rows. A row's record is 32-bit words: its line, its number of cells, where
// a delimiter before its first cell would be, and then where each of `capacity` cells ends.
import { FINE, NEEDS_BYTES, NEEDS_CAPACITY, UNCLOSED_QUOTE } from '../scan/status'
import {
  BACKSLASH,
  backslashEscapes,
  comment,
  CR,
  delimiter,
  endsCell,
  gap,
  isDelimiterAt,
  isRepeated,
  lenient,
  LF,
  quote,
  repeatedLength,
  tabbed,
} from './dialect'
import { findEdges, findMarks } from './marks'
import {
  BACKSLASH_QUOTE,
  BLANK,
  LONG,
  note,
  OPEN_QUOTE,
  SHORT,
  SKIPPED,
  STRAY_QUOTE,
} from './notes'
import {
  closesOnThisLine,
  holdsDelimiter,
  linesAreRows,
  looksLikeOpening,
  onlySpaces,
} from './quotes'
import { regularEnd, regularLine, takeRegularRows } from './regular-rows'

/** A block stops looking for regular rows after finding none this often. */
const REGULAR_TRIES = 8

/** Why the last call stopped, and the address and line of the row that it did not take. */
export let status: i32 = FINE
export let next: usize = 0
/** For an unclosed quote, that quote's own line. */
export let line: i32 = 0
/** Among the rows taken: the most cells, and the most when empty ones at the end do not count. */
export let widestRow: i32 = 0
export let usedWidth: i32 = 0

/**
 * Takes the rows that start from `start` up to `stop`, at most `maxRows`, and returns their number.
 * The input ends at `limit` with an added line feed; `complete` says that the file ends there too.
 * A row with fewer than `required` cells is short, and one with more than `allowed` is long.
 * With `givesUp`, a quoted cell of several lines that reaches `limit` counts as not closed.
 */
export function tokenize(
  start: usize,
  stop: usize,
  limit: usize,
  complete: bool,
  firstLine: i32,
  records: usize,
  maxRows: i32,
  capacity: i32,
  required: i32,
  allowed: i32,
  givesUp: bool,
): i32 {
  const delimiters = i8x16.splat(delimiter as i8)
  const quotes = i8x16.splat(quote as i8)
  const feeds = v128.load8_splat(memory.data<u8>([0x0a]))
  const returns = v128.load8_splat(memory.data<u8>([0x0d]))
  const shortDelimiter = gap === 1 ? delimiter : 0x100
  let base = start
  let marks = inline.always(findMarks(base, delimiters, quotes, feeds, returns))
  let record = records
  let rows = 0
  startBlock(start, firstLine, required)
  // A row that a doubtful quote spoils is tried again with that quote as text, which is `literal`,
  // and if that is no better, a third time as at first.
  let attempt = 0
  // While no width is required, the row before sets it.
  let width = required
  let literal: usize = 0
  // No quoted cell that passes a line break before this address is ever closed.
  let openUntil: usize = 0
  let tries =
    gap === 1 && capacity === required && required > 1 && repeatedLength === 0 ? REGULAR_TRIES : 0

  while (next < stop && rows < maxRows) {
    if (tries > 0 && attempt === 0) {
      const taken = takeRegularRows(next, stop, limit, line, record, maxRows - rows, capacity)
      tries = taken > 0 ? REGULAR_TRIES : tries - 1
      rows += taken
      line = regularLine
      record += (taken * (capacity + 3)) << 2
      base = next = regularEnd
      if (next >= stop || rows === maxRows) break
      marks = inline.always(findMarks(base, delimiters, quotes, feeds, returns))
    }
    store<usize>(record, next - gap, 8)
    // `last` is the word that was written last, and `full` the record's last word.
    let last = record + 8
    const full = last + (capacity << 2)
    let breaks = 0
    let oddities = 0
    let doubtful: usize = 0
    let at: usize = 0

    while (true) {
      while (marks === 0)
        marks = inline.always(findMarks((base += 64), delimiters, quotes, feeds, returns))
      at = base + (ctz(marks) as usize)
      marks &= marks - 1
      const byte: u32 = load<u8>(at)
      if (
        byte === shortDelimiter ||
        (byte !== quote && inline.always(isLongDelimiter(at, load<usize>(last))))
      ) {
        last += 4
        if (last === full) return stopWith(NEEDS_CAPACITY, rows)
        store<usize>(last, at)
        continue
      }
      if (byte === LF || byte === CR) {
        if (at >= next) break
        continue
      }
      if (byte !== quote) continue
      const cell = load<usize>(last) + gap
      if (at !== cell && !(onlySpaces(cell, at) && closesOnThisLine(at + 1))) continue

      if (at === literal) {
        oddities |= 1 << OPEN_QUOTE
        continue
      }

      const opening = at
      const odditiesBefore = oddities
      let closed = false
      const breaksBefore = breaks
      let doubled: usize = 0
      // Inside quotes, delimiters are passed over unseen.
      let edges = marks & inline.always(findEdges(base, quotes, feeds, returns))
      while (true) {
        while (edges === 0) edges = inline.always(findEdges((base += 64), quotes, feeds, returns))
        at = base + (ctz(edges) as usize)
        edges &= edges - 1
        closed = false
        if (at + 8 >= limit && !complete) {
          if (givesUp && breaks > breaksBefore) break
          return stopWith(NEEDS_BYTES, rows)
        }
        if (at >= limit) break
        const inner: u32 = load<u8>(at)
        if (inner !== quote) {
          if (at < openUntil) break
          breaks += i32(inner === LF) | (i32(inner === CR) & i32((load<u8>(at, 1) as u32) !== LF))
          continue
        }
        if (at === doubled) continue
        if ((load<u8>(at - 1) as u32) === BACKSLASH && isEscaped(opening, at)) {
          oddities |= 1 << BACKSLASH_QUOTE
          if (backslashEscapes) continue
        }
        closed = true
        const after: u32 = load<u8>(at, 1)
        if (after === shortDelimiter) break
        if (after === quote) doubled = at + 1
        else if (endsCell(at + 1)) break
        else {
          oddities |= 1 << STRAY_QUOTE
          if (breaks > breaksBefore) {
            closed = false
            if (looksLikeOpening(at)) break
          } else if (!closesOnThisLine(at + 1)) break
        }
      }
      if (!closed) {
        if (!lenient) return unclosed(breaksBefore, rows)
        openUntil = max(openUntil, at)
        breaks = breaksBefore
        oddities = odditiesBefore | (oddities & (1 << BACKSLASH_QUOTE)) | (1 << OPEN_QUOTE)
        marks = inline.always(findMarks((base = opening + 1), delimiters, quotes, feeds, returns))
        continue
      }
      if (doubtful === 0 && lenient) {
        const odd = breaks > 0 || (oddities & (1 << STRAY_QUOTE)) !== 0
        if (odd || (tabbed && holdsDelimiter(opening, at))) doubtful = opening
      }
      if (base > opening) marks = inline.always(findMarks(base, delimiters, quotes, feeds, returns))
      marks &= (-2 as u64) << ((at - base) as u64)
    }

    if (at + 1 >= limit && !complete) return stopWith(NEEDS_BYTES, rows)
    last += 4
    store<usize>(last, at)
    const count = ((last - record - 8) >> 2) as i32
    if (doubtful !== 0 || attempt !== 0) {
      const misfit = count < required || count > allowed
      const spoiled = breaks > 0 ? (misfit || tabbed) && linesAreRows(next, at, width) : misfit
      if (attempt === 0 ? spoiled : attempt === 1 && misfit) {
        literal = attempt++ === 0 ? doubtful : 0
        marks = inline.always(findMarks((base = next), delimiters, quotes, feeds, returns))
        continue
      }
      attempt = 0
    }
    const blank =
      at - next === ((count - 1) as usize) * gap ||
      (count === 1 && required > 1 && onlySpaces(next, at))
    if (blank) note(BLANK, line)
    else if (count === 1 && (load<u8>(next) as u32) === comment) note(SKIPPED, line)
    else if (inline.always(isRepeated(next, at))) note(SKIPPED, line)
    else {
      store<i32>(record, line)
      store<i32>(record, count, 4)
      if (count !== capacity || count !== required) pad(record, count, capacity, required, allowed)
      if (oddities & (1 << STRAY_QUOTE)) note(STRAY_QUOTE, line)
      if (oddities & (1 << BACKSLASH_QUOTE)) note(BACKSLASH_QUOTE, line)
      if (oddities & (1 << OPEN_QUOTE)) note(OPEN_QUOTE, line)
      if (required === 0) width = count
      record = full + 4
      rows++
    }
    inline.always(passRow(at, breaks + 1, limit))
  }
  return rows
}

export function startBlock(start: usize, firstLine: i32, required: i32): void {
  next = start
  line = firstLine
  status = FINE
  widestRow = usedWidth = required
}

/** Moves on past the line break at `end`. */
export function passRow(end: usize, lines: i32, limit: usize): void {
  line += lines
  next = min(end + ((load<u16>(end) as u32) === (CR | (LF << 8)) ? 2 : 1), limit)
}

function isLongDelimiter(at: usize, previous: usize): bool {
  return gap > 1 && at >= previous + gap && isDelimiterAt(at)
}

/** Whether an odd number of backslashes comes before `at`. */
function isEscaped(opening: usize, at: usize): bool {
  let first = at
  while (first - 1 > opening && (load<u8>(first - 1) as u32) === BACKSLASH) first--
  return ((at - first) & 1) === 1
}

/** Fills a record up with empty cells, and notes a row that is short or long. */
export function pad(record: usize, count: i32, capacity: i32, required: i32, allowed: i32): void {
  const ends = record + 8
  for (let cell = count; cell < capacity; cell++) {
    store<usize>(ends + (cell << 2), load<usize>(ends + (cell << 2)) + gap, 4)
  }
  let used = count
  while (load<usize>(ends + (used << 2)) === load<usize>(ends + (used << 2) - 4) + gap) used--
  widestRow = max(widestRow, count)
  usedWidth = max(usedWidth, used)
  if (count < required) note(SHORT, line)
  if (used > allowed) note(LONG, line)
}

export function stopWith(reason: i32, rows: i32): i32 {
  status = reason
  return rows
}

function unclosed(linesIntoRow: i32, rows: i32): i32 {
  line += linesIntoRow
  return stopWith(UNCLOSED_QUOTE, rows)
}
