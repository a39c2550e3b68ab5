import { POWERS_OF_TEN } from '../../columns/floats.ts'
import { isDigit } from '../../columns/parse/bytes.ts'
import { FIRST_INEXACT, losesDigits } from '../../columns/parse/lost-digits.ts'
import { parseFloatBytes } from '../../columns/parse/parse-float.ts'
import type { Cells } from './cells.ts'
import { NUMBER, ROUNDED, VERBATIM } from './kinds.ts'
import { DOT, LETTER_E, MINUS, ZERO } from './characters.ts'
import { skipNumber } from './scan.ts'

/** V8 folds a module's own constant into a loop, but not an imported one. */
const POWERS = POWERS_OF_TEN
/** This many digits fit 32 bits, and their quotient by a power of ten is correctly rounded. */
const SHORT_DIGITS = 9

/** The common short decimal in one pass. Anything else, right or wrong, takes the long way. */
export function addNumber(cells: Cells, bytes: Buffer, start: number, slot: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start
  let at = first
  let digits = 0
  let digit = 0
  for (; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) digits = (digits * 10 + digit) | 0
  const point = at
  if (digit === DOT - ZERO) {
    while ((digit = bytes[++at] - ZERO) >>> 0 < 10) digits = (digits * 10 + digit) | 0
  }
  const exponent = ((digit + ZERO) | 0x20) === LETTER_E
  const misspelt =
    point === first || at === point + 1 || (point > first + 1 && bytes[first] === ZERO)
  if (exponent || misspelt || at - first > SHORT_DIGITS) {
    return addLongNumber(
      cells,
      bytes,
      start,
      slot,
      exponent || misspelt ? skipNumber(bytes, start) : at,
      at === point && !exponent,
    )
  }
  const value = at === point ? digits : digits / POWERS[at - point - 1]
  cells.add(NUMBER, slot, start, at, first > start ? -value : value)
  return at
}

function addLongNumber(
  cells: Cells,
  bytes: Buffer,
  start: number,
  slot: number,
  end: number,
  whole: boolean,
): number {
  if (!isDigit(bytes[end - 1])) {
    cells.add(NUMBER, slot, start, end, bytes[start] === MINUS ? -Infinity : Infinity)
    return end
  }
  const value = parseFloatBytes(bytes, start, end)
  // 2^53 + 1 rounds down to 2^53, so the last digit tells them apart.
  const size = Math.abs(value)
  const beyond = whole && (size > 2 ** 53 || (size === 2 ** 53 && bytes[end - 1] !== ZERO + 2))
  if (!whole && size >= FIRST_INEXACT && losesDigits(bytes.toString('latin1', start, end), value)) {
    cells.kinds |= ROUNDED
  }
  cells.add(beyond ? VERBATIM : NUMBER, slot, start, end, value)
  return end
}
