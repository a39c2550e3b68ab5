// An oracle for sums and their relatives. It works on digits and bits in BigInt, and lets the
// language's own reading of a decimal do the rounding.

/** Every value is a whole number of 1 / ONE. */
export const ONE = 10n ** 22n * 2n ** 1074n

function decimalOf(value) {
  const [digits, exponent] = value.toExponential().split('e')
  const figures = digits.replace('.', '')
  const places = figures.replace('-', '').length - 1 - Number(exponent)
  const isShort =
    Number.isSafeInteger(value) ||
    (places > 0 && places <= 22 && Math.abs(Number(figures)) < 2 ** 50)
  return isShort ? BigInt(figures) * 10n ** BigInt(22 - places) * 2n ** 1074n : undefined
}

function binaryOf(value) {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(value)).buffer)
  const exponent = bits >> 52n
  const steps = exponent === 0n ? bits : (bits - ((exponent - 1n) << 52n)) << (exponent - 1n)
  return (value < 0 ? -steps : steps) * 10n ** 22n
}

export const areShort = (values) => values.every((value) => decimalOf(value) !== undefined)

/** What finite values stand for, in units of 1 / ONE. */
export const exactly = (values) => values.map(areShort(values) ? decimalOf : binaryOf)

export function rounded(numerator, denominator) {
  const scaled = numerator * 10n ** 1100n
  const sticky = scaled % denominator === 0n ? 0 : 1
  return Number(`${scaled / denominator}${sticky}e-1101`)
}

const total = (units) => units.reduce((a, b) => a + b, 0n)

export const exactSum = (values) => rounded(total(exactly(values)), ONE)
export const exactMean = (values) => rounded(total(exactly(values)), ONE * BigInt(values.length))

export function exactMedian(values) {
  const sorted = values.toSorted((a, b) => (a < b ? -1 : a > b ? 1 : 0))
  return exactMean(sorted.slice((values.length - 1) >> 1, (values.length >> 1) + 1))
}

export function exactVariance(values) {
  const units = exactly(values)
  const count = BigInt(values.length)
  const spread = count * total(units.map((unit) => unit * unit)) - total(units) ** 2n
  return rounded(spread, count * (count - 1n) * ONE * ONE)
}
