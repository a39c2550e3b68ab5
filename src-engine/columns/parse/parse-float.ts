import { POWERS_OF_TEN, productError } from '../floats.ts'
import { isDigit, LOWER_CASE, MINUS, PLUS, POINT, ZERO } from './bytes.ts'

/** V8 folds a module's own constant into a loop, but not an imported one. */
const POWERS = POWERS_OF_TEN
const LETTER_E = 0x65
/** While the leading digits are below this, one more still leaves them exact. */
const ROOM_FOR_A_DIGIT = 1e14
const MAX_EXTRA_DIGITS = 4

/** The same bits as `Number(text)` for plain decimal notation, and NaN for anything else. */
export function parseFloatBytes(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start]
  let at = sign === MINUS || sign === PLUS ? start + 1 : start
  const first = at
  let leading = 0
  let extra = 0
  let extraDigits = 0
  let point = -1
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO
    if (digit >>> 0 > 9) {
      if (bytes[at] !== POINT || point >= 0) break
      point = at
    } else if (leading < ROOM_FOR_A_DIGIT) leading = leading * 10 + digit
    else if (extraDigits++ < MAX_EXTRA_DIGITS) extra = extra * 10 + digit
  }
  if (at - first <= (point < 0 ? 0 : 1)) return NaN
  const power = (point < 0 ? 0 : point + 1 - at) + (at < end ? readExponent(bytes, at, end) : 0)
  if (Number.isNaN(power)) return NaN

  let value = NaN
  if (extraDigits === 0 && Math.abs(power) < POWERS.length) {
    value = power < 0 ? leading / POWERS[-power] : leading * POWERS[power]
  } else if (extraDigits <= MAX_EXTRA_DIGITS && power <= 0 && -power < POWERS.length) {
    value = divideLong(leading, POWERS[extraDigits], extra, POWERS[-power])
  }
  if (!Number.isNaN(value)) return sign === MINUS ? -value : value
  return Number(Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start).toString('latin1'))
}

function readExponent(bytes: Uint8Array, start: number, end: number): number {
  if ((bytes[start] | LOWER_CASE) !== LETTER_E) return NaN
  const sign = bytes[start + 1]
  let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1
  if (at >= end) return NaN
  let exponent = 0
  for (; at < end; at++) {
    if (!isDigit(bytes[at])) return NaN
    exponent = exponent * 10 + bytes[at] - ZERO
  }
  return sign === MINUS ? -exponent : exponent
}

/**
 * `(leading * shift + extra) / divisor`, correctly rounded: a first quotient is mended by its exact
 * remainder. NaN if the result is too near the middle between two doubles to be sure.
 */
function divideLong(leading: number, shift: number, extra: number, divisor: number): number {
  const high = leading * shift
  const low = productError(leading, shift) + extra
  const quotient = high / divisor
  const product = quotient * divisor
  const correction = (high - product - productError(quotient, divisor) + low) / divisor
  const value = quotient + correction * (1 + 2 ** -40)
  return value === quotient + correction * (1 - 2 ** -40) ? value : NaN
}
