// Decimal arithmetic by fractions of BigInts: what a formula must give, worked out another way.

const size = (whole) => (whole < 0n ? -whole : whole)
const FINEST = 10n ** 22n

/** The number that is `top / bottom`, if that is a short decimal. */
function shortNumber([top, bottom]) {
  if (bottom === 0n || (top * FINEST) % bottom !== 0n) return undefined
  const units = (top * FINEST) / bottom
  const fits = `${size(units)}`.replace(/0+$/, '').length <= 15 && size(units) < 10n ** 37n
  return fits ? Number(`${units}e-22`) : undefined
}

function fractionOf(value) {
  if (!Number.isFinite(value)) return undefined
  const [mantissa, exponent] = value.toExponential().split('e')
  const shift = BigInt(exponent) - BigInt(mantissa.split('.')[1]?.length ?? 0)
  const digits = BigInt(mantissa.replace('.', ''))
  const fraction = shift < 0n ? [digits, 10n ** -shift] : [digits * 10n ** shift, 1n]
  return shortNumber(fraction) === undefined ? undefined : fraction
}

/** Gives null for a missing value, and never a negative zero. */
const operation = (exact, binary) => (a, b) => {
  if (a === null || b === null) return null
  const [x, y] = [a, b].map(fractionOf)
  const result = (x && y ? shortNumber(exact(x, y, b)) : undefined) ?? binary(a, b)
  return Number.isNaN(result) ? null : result + 0
}

export const EXACT = {
  '+': operation(
    ([p, q], [r, s]) => [p * s + r * q, q * s],
    (a, b) => a + b,
  ),
  '-': operation(
    ([p, q], [r, s]) => [p * s - r * q, q * s],
    (a, b) => a - b,
  ),
  '*': operation(
    ([p, q], [r, s]) => [p * r, q * s],
    (a, b) => a * b,
  ),
  '/': operation(
    ([p, q], [r, s]) => [p * s, q * r],
    (a, b) => (b === 0 ? NaN : a / b),
  ),
  '%': operation(
    ([p, q], [r, s]) => (r === 0n ? [0n, 0n] : [(p * s) % (r * q), q * s]),
    (a, b) => a % b,
  ),
}

export const exactPower = operation(
  ([p, q], _, n) => (n < 0 ? [q, p] : [p, q]).map((whole) => whole ** BigInt(Math.abs(n))),
  (a, n) => (a === 0 && n < 0 ? NaN : a ** n),
)

/** Undefined unless the value is a short decimal. */
export function exactRound(value, decimals) {
  const fraction = fractionOf(value)
  if (!fraction) return undefined
  const unit = 10n ** BigInt(Math.abs(decimals))
  const [top, bottom] =
    decimals < 0 ? [fraction[0], fraction[1] * unit] : [fraction[0] * unit, fraction[1]]
  return Math.sign(value) * Number(`${(2n * size(top) + bottom) / (2n * bottom)}e${-decimals}`) + 0
}
