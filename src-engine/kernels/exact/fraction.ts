// Exact arithmetic in BigInt: for the few figures of a column, and for what floats leave in doubt.

/** The denominator is positive. */
export type Fraction = readonly [numerator: bigint, denominator: bigint]

const bits = new DataView(new ArrayBuffer(8))

/** The binary value of a finite number. */
export function fractionOf(value: number): Fraction {
  if (Number.isInteger(value)) return [BigInt(value), 1n]
  bits.setFloat64(0, value)
  const shift = 1075 - Math.max(1, (bits.getUint16(0) >> 4) & 0x7ff)
  return [BigInt(timesPowerOfTwo(value, shift)), 1n << BigInt(shift)]
}

export function plus([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return b === d ? [a + c, b] : [a * d + c * b, b * d]
}

export function times([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * c, b * d]
}

/** The nearest number, and of two the even one. */
export function nearest([numerator, denominator]: Fraction): number {
  if (numerator === 0n) return 0
  if (numerator < 0n) return -nearest([-numerator, denominator])
  // The quotient gets some 64 bits, or two more than the smallest numbers have.
  const digits = denominator.toString(16).length - numerator.toString(16).length
  const shift = Math.min(1076, 64 + 4 * digits)
  const top = shift > 0 ? numerator << BigInt(shift) : numerator
  const bottom = shift > 0 ? denominator : denominator << BigInt(-shift)
  let quotient = top / bottom
  // A last bit that stands for the remainder keeps it from passing for a tie.
  if (quotient * bottom !== top) quotient |= 1n
  if (quotient < 1n << 55n) quotient = (quotient + 1n + ((quotient >> 2n) & 1n)) & ~3n
  return timesPowerOfTwo(Number(quotient), -shift)
}

/** In two steps, since the power alone may be out of range. */
function timesPowerOfTwo(value: number, exponent: number): number {
  const half = exponent >> 1
  return value * powerOfTwo(half) * powerOfTwo(exponent - half)
}

/** From its bits, since `**` need not be exact. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (Math.max(-1022, Math.min(1023, exponent)) + 1023) << 20)
  bits.setUint32(4, 0)
  return bits.getFloat64(0)
}
