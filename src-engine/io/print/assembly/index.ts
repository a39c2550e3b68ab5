// The inner loops of printing. Each field's function prints `count` cells from `at` on, notes where
// they are at `starts` and every `stride` bytes after, and returns where it ended.
import { append, finish, HEADER } from './cell'
import { printNumber } from './number'
import { guarded, printText, textCell } from './text'

export { powers, printNumber } from './number'

/** `fixed` lists five cells: before, after, and the whole of missing and of the two infinities. */
export function printNumbers(
  at: usize,
  values: usize,
  count: i32,
  starts: usize,
  stride: usize,
  fixed: usize,
): usize {
  for (let i = 0; i < count; i++, starts += stride) {
    const value = load<f64>(values + 8 * i)
    const cell = at
    if (isFinite(value)) {
      at = inline.always(append(at + HEADER, load<u32>(fixed)))
      at = printNumber(at, value)
      at = inline.always(append(at, load<u32>(fixed, 4)))
    } else at = append(at + HEADER, load<u32>(fixed + (isNaN(value) ? 8 : value > 0 ? 12 : 16)))
    finish(cell, at, starts)
  }
  return at
}

/**
 * `spans` has a start and an end for each text, which lies `shift` bytes further. A start below 0 is
 * a missing value. `fixed` lists before, after and the whole of missing.
 */
export function printTexts(
  at: usize,
  spans: usize,
  count: i32,
  starts: usize,
  stride: usize,
  fixed: usize,
  shift: i32,
  rules: usize,
  guards: usize,
): usize {
  for (let i = 0; i < count; i++, starts += stride, spans += 8, guards += 4) {
    const start = load<i32>(spans)
    if (start < 0) {
      const cell = at
      at = append(at + HEADER, load<u32>(fixed, 8))
      finish(cell, at, starts)
    } else {
      at = printText(at, rules, load<u32>(fixed), start + shift, load<i32>(spans, 4) + shift)
      at = inline.always(append(at, load<u32>(fixed, 4)))
      finish(textCell, at, starts)
      if (guarded) store<i32>(guards, load<i32>(guards) + 1)
    }
  }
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
