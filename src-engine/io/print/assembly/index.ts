// The inner loops of printing. Each field's function prints `count` cells from `at` on, notes where
// they are at `starts` and every `stride` bytes after, and returns where it ended.
import { append, finish, HEADER } from './cell'
import { printDate } from './date'
import { printNumber } from './number'
import { areOrdinary, guarded, hasOrdinaryEnds, printText, textCell } from './text'

export { printDate } from './date'
export { powers, printNumber } from './number'

/** Of the last spans that were measured: their count, bytes, one segment or -1, and extent in that. */
export const spanFacts: usize = memory.data(20, 4)

/** Takes `most` spans, or stops after the one that reaches `mostBytes`. */
export function measureSpans(spans: usize, most: i32, mostBytes: i32): void {
  let count = 0
  let bytes = 0
  // Segments, starts and ends side by side.
  let least = i32x4.splat(i32.MAX_VALUE)
  let greatest = i32x4.splat(-1)
  for (; count < most && bytes < mostBytes; count++, spans += 12) {
    if (load<i32>(spans) < 0) continue
    least = i32x4.min_s(least, v128.load(spans))
    greatest = i32x4.max_s(greatest, v128.load(spans))
    bytes += load<i32>(spans, 8) - load<i32>(spans, 4)
  }
  const segment = i32x4.extract_lane(greatest, 0)
  const shared = segment === i32x4.extract_lane(least, 0) ? segment : -1
  v128.store(spanFacts, i32x4(count, bytes, shared, i32x4.extract_lane(least, 1)))
  store<i32>(spanFacts, i32x4.extract_lane(greatest, 2), 16)
}

/**
 * `fixed` lists five cells: before, after, and the whole of missing and of the two infinities. For dates,
 * `between` and `after` are as `printDate` takes them. For numbers they are negative.
 */
export function printValues(
  at: usize,
  values: usize,
  count: i32,
  starts: usize,
  stride: usize,
  fixed: usize,
  between: i32,
  after: i32,
): usize {
  for (let i = 0; i < count; i++, starts += stride) {
    const value = load<f64>(values + 8 * i)
    const cell = at
    if (isFinite(value)) {
      at = inline.always(append(at + HEADER, load<u32>(fixed)))
      at = between < 0 ? printNumber(at, value) : printDate(at, value, between, after)
      at = inline.always(append(at, load<u32>(fixed, 4)))
    } else at = append(at + HEADER, load<u32>(fixed + (isNaN(value) ? 8 : value > 0 ? 12 : 16)))
    finish(cell, at, starts)
  }
  return at
}

/**
 * Each text lies `shift` bytes further than its span says, among the `size` bytes at `texts`. `fixed`
 * lists before, after and the whole of missing, and then before and after for a text that needs nothing.
 */
export function printTexts(
  at: usize,
  spans: usize,
  count: i32,
  starts: usize,
  stride: usize,
  fixed: usize,
  texts: usize,
  size: usize,
  shift: i32,
  rules: usize,
  guards: usize,
): usize {
  const isOrdinary = areOrdinary(rules, texts, texts + size)
  for (let i = 0; i < count; i++, starts += stride, spans += 12, guards += 4) {
    if (isOrdinary) {
      at = printOrdinary(at, spans, count - i, starts, stride, fixed, shift)
      i += printedCount
      if (i === count) break
      starts += printedCount * stride
      spans += printedCount * 12
      guards += printedCount * 4
    }
    if (load<i32>(spans) < 0) {
      const cell = at
      at = append(at + HEADER, load<u32>(fixed, 8))
      finish(cell, at, starts)
    } else {
      at = printText(
        at,
        rules,
        load<u32>(fixed),
        load<i32>(spans, 4) + shift,
        load<i32>(spans, 8) + shift,
      )
      at = inline.always(append(at, load<u32>(fixed, 4)))
      finish(textCell, at, starts)
      if (guarded) store<i32>(guards, load<i32>(guards) + 1)
    }
  }
  return at
}

/** How many texts `printOrdinary` printed last. */
let printedCount = 0

/** For texts without a byte that needs an escape or marks. It stops at one whose ends may need something. */
function printOrdinary(
  at: usize,
  spans: usize,
  most: i32,
  starts: usize,
  stride: usize,
  fixed: usize,
  shift: i32,
): usize {
  let count = 0
  for (; count < most && load<i32>(spans) >= 0; count++, starts += stride, spans += 12) {
    const start: usize = load<i32>(spans, 4) + shift
    const length: usize = load<i32>(spans, 8) - load<i32>(spans, 4)
    if (!inline.always(hasOrdinaryEnds(start, length))) break
    const cell = at
    at = inline.always(append(at + HEADER, load<u32>(fixed, 12)))
    let done: usize = 0
    do {
      v128.store(at + done, v128.load(start + done))
      v128.store(at + done, v128.load(start + done, 16), 16)
    } while ((done += 32) < length)
    at = inline.always(append(at + length, load<u32>(fixed, 16)))
    finish(cell, at, starts)
  }
  printedCount = count
  return at
}

/** Appends rows of cells at `at`. A row of `blankLength` bytes is replaced by the cell `blank`. */
export function joinRows(
  at: usize,
  starts: usize,
  rows: i32,
  stride: usize,
  blankLength: i32,
  blank: usize,
): usize {
  for (let row = 0; row < rows; row++) {
    const rowStart = at
    for (const end = starts + stride; starts < end; starts += 4)
      at = inline.always(append(at, load<u32>(starts)))
    if (<i32>(at - rowStart) === blankLength) at = append(rowStart, blank)
  }
  return at
}
