// Each reader turns one column of a block into doubles at `out`, NaN for an empty cell, and returns
// how many values it read. Cells that it cannot read go to `odds` as row, start and end. `summary`
// is the column's least and greatest value so far, followed by the shapes of this block's values, and by
// the length and bytes of a word that is known to stand for a missing value in the column.
import { innerEnd, innerStart, STRIPPED_STRIDE, stripQuotes, unquote } from './cells'
import { dateShape, parseDate } from './dates'
import { decimalShape, parseDecimal } from './decimal'
import { gap, quote, SPACE } from './dialect'
import { fixedShapes, readFixedDecimals } from './fixed-decimals'
import { measure } from '../../../columns/assembly/pack'
import { readShortDecimals, shortShapes } from './short-decimals'
import { emptyCount, readSmallIntegers } from './small-integers'
import { parseTimestamp, timestampShape } from './timestamp'

const NUMBERS = 0
const DATES = 1
const BOOLEANS = 2

export let oddCount: i32 = 0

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
  if ((load<u8>(load<usize>(column) + gap) as u32) === quote) {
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
    for (let at = 0; at < leftCount; at++) store<i32>(left + (at << 2), done + at)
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
  dayFirst: u32,
): i32 {
  const unread = inline.always(
    readValues(DATES, column, stride, rows, 0, out, odds, summary, dayFirst),
  )
  measure(out, rows, summary)
  return rows - unread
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

/**
 * Reads `count` rows, for numbers those in `list`. `way` is the decimal mark, or whether the day comes
 * first. Returns how many of them gave no value.
 */
function readValues(
  kind: i32,
  column: usize,
  stride: usize,
  count: i32,
  list: usize,
  out: usize,
  odds: usize,
  summary: usize,
  way: u32,
): i32 {
  const markerLength = load<u32>(summary, 20)
  const marker = load<u32>(summary, 24)
  const markerShift = 32 - (markerLength << 3)
  let unread = 0
  let seen: u32 = 0
  oddCount = 0
  for (let at = 0; at < count; at++) {
    const row = kind === NUMBERS ? load<i32>(list + (at << 2)) : at
    let start = load<usize>(column + row * stride) + gap
    let end = load<usize>(column + row * stride, 4)
    let value: f64 = NaN
    if (start === end) unread++
    else if (end - start === markerLength && (load<u32>(start) ^ marker) << markerShift === 0)
      unread++
    else {
      const first: u32 = load<u8>(start)
      if (first === quote || first === SPACE) {
        if (unquote(start, end)) {
          start = innerStart
          end = innerEnd
        } else if (first === SPACE) start++
      }
      let shape: u32 = 0
      if (kind === NUMBERS) {
        value = inline.always(parseDecimal(start, end, way))
        shape = decimalShape
      } else if (kind === DATES) {
        value = inline.always(parseTimestamp(start, end))
        shape = timestampShape
        if (isNaN(value)) {
          value = parseDate(start, end, way !== 0)
          shape = dateShape
        }
      } else value = inline.always(parseBoolean(start, end))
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
  return unread
}

function parseBoolean(start: usize, end: usize): f64 {
  const word = load<u64>(start) | 0x2020202020
  const isTrue = u32(end - start === 4) & u32((word as u32) === 0x65757274)
  const isFalse = u32(end - start === 5) & u32((word & 0xffffffffff) === 0x65736c6166)
  return isTrue | isFalse ? (isTrue as f64) : NaN
}
