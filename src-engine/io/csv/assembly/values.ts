// Each reader turns one column of a block into doubles at `out`, NaN for an empty cell, and returns
// how many values it read. Cells that it cannot read go to `odds` as row, start and end. `summary`
// is the column's least and greatest value so far, and four words: the shapes of this block's values,
// the shapes and the count of those that were read by their patterns, and the count of odd cells.
import { innerEnd, innerStart, STRIPPED_STRIDE, stripQuotes, unquote } from './cells'
import { decimalShape, parseDecimal } from './decimal'
import { gap, quote, SPACE } from './dialect'
import { fixedShapes, readFixedDecimals } from './fixed-decimals'
import { measure } from '../../../columns/assembly/pack'
import { mixedShapes, readMixedDecimals } from './mixed-decimals'
import { readShortDecimals, shortShapes } from './short-decimals'
import { emptyCount, readSmallIntegers } from './small-integers'
import { parseTimestamp, timestampShape } from './timestamp'
import { emptyDates, readWholeSeconds, secondsShapes } from './whole-seconds'

const NUMBERS = 0
const DATES = 1
const BOOLEANS = 2
const NOTHING = 3
/** Rows this far apart, in bytes of their records, are not in the cache from one column to the next. */
const FAR_STRIDE: usize = 256

export function readNumbers(
  column: usize,
  stride: usize,
  rows: i32,
  out: usize,
  odds: usize,
  summary: usize,
  mark: u32,
): i32 {
  // The list of rows that are left shares its room with the odd cells, which grow up towards it.
  const left = odds + (rows << 3) + 4
  // In a wide file this short loop also fetches the cells, many at a time.
  if (stride > FAR_STRIDE || (load<u8>(load<usize>(column) + gap) as u32) === quote) {
    const stripped = left + (rows << 2) + 4
    stripQuotes(column, stride, rows, stripped)
    column = stripped
    stride = STRIPPED_STRIDE
  }
  const small = readSmallIntegers(column, stride, rows, out)
  const done = readFixedDecimals(column, stride, small, rows, out, mark)
  const next = column + done * stride
  let leftCount = rows - done
  let seen = fixedShapes
  if (leftCount === 0 || load<usize>(next, 4) - load<usize>(next) > gap + 8) {
    leftCount = readMixedDecimals(column, stride, done, rows, out, left, mark)
    seen |= mixedShapes
  } else {
    leftCount = readShortDecimals(column, stride, done, rows, out, left, mark)
    seen |= shortShapes
  }
  const unread = inline.always(
    readValues(NUMBERS, column, stride, leftCount, left, out, odds, summary, mark),
  )
  store<u32>(summary, load<u32>(summary, 16) | seen, 16)
  measure(out, rows, summary)
  return rows - emptyCount - unread
}

export function readDates(
  column: usize,
  stride: usize,
  rows: i32,
  out: usize,
  odds: usize,
  summary: usize,
): i32 {
  const done = readWholeSeconds(column, stride, rows, out)
  const unread = inline.always(readValues(DATES, column, stride, rows, done, out, odds, summary, 0))
  store<u32>(summary, load<u32>(summary, 16) | secondsShapes, 16)
  measure(out, rows, summary)
  return rows - emptyDates - unread
}

export function readBooleans(
  column: usize,
  stride: usize,
  rows: i32,
  out: usize,
  odds: usize,
  summary: usize,
): i32 {
  const unread = inline.always(readValues(BOOLEANS, column, stride, rows, 0, out, odds, summary, 0))
  measure(out, rows, summary)
  return rows - unread
}

/** Reads nothing, so that every cell that is not empty is odd. */
export function listCells(
  column: usize,
  stride: usize,
  rows: i32,
  out: usize,
  odds: usize,
  summary: usize,
): i32 {
  return rows - inline.always(readValues(NOTHING, column, stride, rows, 0, out, odds, summary, 0))
}

/** May write one value more. */
export function copyValues(from: usize, count: i32, to: usize): void {
  for (const end = from + (count << 3); from < end; from += 16, to += 16)
    v128.store(to, v128.load(from))
}

/**
 * Reads the rows from `which` up to `count`, or for numbers `count` rows that are listed at `which`.
 * Returns how many of them gave no value.
 */
function readValues(
  kind: i32,
  column: usize,
  stride: usize,
  count: i32,
  which: usize,
  out: usize,
  odds: usize,
  summary: usize,
  mark: u32,
): i32 {
  const delimiterBytes = gap
  const quoteByte = quote
  let unread = 0
  let seen: u32 = 0
  let oddCount = 0
  for (let at = kind === NUMBERS ? 0 : (which as i32); at < count; at++) {
    const row = kind === NUMBERS ? load<i32>(which + (at << 2)) : at
    let start = load<usize>(column + row * stride) + delimiterBytes
    let end = load<usize>(column + row * stride, 4)
    let value: f64 = NaN
    if (start === end) unread++
    else {
      const first: u32 = load<u8>(start)
      if (first === quoteByte && end - start > 1 && (load<u8>(end - 1) as u32) === quoteByte) {
        start++
        end--
      } else if (first === quoteByte || first === SPACE) {
        if (unquote(start, end)) {
          start = innerStart
          end = innerEnd
        } else if (first === SPACE) start++
      }
      let shape: u32 = 0
      if (kind === NUMBERS) {
        value = inline.always(parseDecimal(start, end, mark))
        shape = decimalShape
      } else if (kind === DATES) {
        value = inline.always(parseTimestamp(start, end))
        shape = timestampShape
      } else if (kind === BOOLEANS) value = inline.always(parseBoolean(start, end))
      if (isNaN(value)) {
        const odd = odds + 12 * oddCount++
        store<i32>(odd, row)
        store<usize>(odd, start, 4)
        store<usize>(odd, end, 8)
        unread++
      } else seen |= shape
    }
    store<f64>(out + (row << 3), value)
  }
  store<u32>(summary, seen, 16)
  store<i32>(summary, oddCount, 28)
  return unread
}

function parseBoolean(start: usize, end: usize): f64 {
  const word = load<u64>(start) | 0x2020202020
  const isTrue = u32(end - start === 4) & u32((word as u32) === 0x65757274)
  const isFalse = u32(end - start === 5) & u32((word & 0xffffffffff) === 0x65736c6166)
  return isTrue | isFalse ? (isTrue as f64) : NaN
}
