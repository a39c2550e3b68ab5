import { isDigit } from '../../columns/parse/bytes.ts'
import { parseFloatBytes } from '../../columns/parse/parse-float.ts'
import { NUMBER, VERBATIM, type Cells } from './cells.ts'
import { DOT, LETTER_E, MINUS, ZERO } from './characters.ts'
import { skipNumber } from './scan.ts'

/** Up to this many digits, a whole number and a power of ten are exact, and so is their quotient. */
const EXACT_DIGITS = 15
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, n) => Number(`1e${n}`))

/** The common short decimal in one pass. Anything else, right or wrong, takes the long way. */
export function addNumber(cells: Cells, bytes: Buffer, start: number, slot: number): number {
  const negative = bytes[start] === MINUS
  const first = negative ? start + 1 : start
  let at = first
  let byte = bytes[at]
  let digits = 0
  for (; isDigit(byte); byte = bytes[++at]) digits = digits * 10 + (byte - ZERO)
  const whole = at - first
  let decimals = 0
  if (byte === DOT) {
    const point = at
    for (byte = bytes[++at]; isDigit(byte); byte = bytes[++at]) digits = digits * 10 + (byte - ZERO)
    decimals = at - point - 1
    if (decimals === 0) return addLongNumber(cells, bytes, start, slot, false)
  }
  const exponent = (byte | 0x20) === LETTER_E
  const misspelt = whole === 0 || (whole > 1 && bytes[first] === ZERO)
  if (exponent || misspelt || whole + decimals > EXACT_DIGITS) {
    return addLongNumber(cells, bytes, start, slot, decimals === 0 && !exponent)
  }
  const value = digits / POWERS_OF_TEN[decimals]
  cells.add(NUMBER, slot, start, at, negative ? -value : value)
  return at
}

function addLongNumber(
  cells: Cells,
  bytes: Buffer,
  start: number,
  slot: number,
  whole: boolean,
): number {
  const end = skipNumber(bytes, start)
  if (!isDigit(bytes[end - 1])) {
    cells.add(NUMBER, slot, start, end, bytes[start] === MINUS ? -Infinity : Infinity)
    return end
  }
  const value = parseFloatBytes(bytes, start, end)
  // 2^53 + 1 rounds down to 2^53, so the last digit tells them apart.
  const size = Math.abs(value)
  const beyond = whole && (size > 2 ** 53 || (size === 2 ** 53 && bytes[end - 1] !== ZERO + 2))
  cells.add(beyond ? VERBATIM : NUMBER, slot, start, end, value)
  return end
}
