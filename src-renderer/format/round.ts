// `toFixed` and `toPrecision` round the binary value, so that 1.005 goes down. These round the
// number as it is written, halves away from zero, as Intl does in the grid.

export function roundTo(value: number, decimals: number): number {
  if (!Number.isFinite(value)) return value
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e')
  const scaled = Number(`${mantissa}e${Number(exponent) + decimals}`)
  return scaled >= 1e15 ? value : Math.sign(value) * Number(`${Math.round(scaled)}e${-decimals}`)
}

export function roundToDigits(value: number, digits: number): number {
  return roundTo(value, digits - 1 - Number(value.toExponential().split('e')[1]))
}
