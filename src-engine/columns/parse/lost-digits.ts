/** From here on, not every whole number has a double of its own. */
export const FIRST_INEXACT = 2 ** 53

/** What every warning about such numbers says of them. */
export const TOO_MANY_DIGITS = 'more digits than a number can hold'

/**
 * Whether `value`, read from `text`, is so large that it would be written with other digits. A text
 * with an exponent is a measurement, which nobody expects to be kept digit for digit.
 */
export function losesDigits(text: string, value: number): boolean {
  if (!(Math.abs(value) >= FIRST_INEXACT) || !Number.isFinite(value)) return false
  if (/[\d.,]e[-+]?\d/i.test(text)) return false
  return significant(text) !== significant(value.toExponential())
}

/** The digits before any exponent, without the zeros at either end. */
export function significant(text: string): string {
  return text.replace(/(?<=\d)e.*|\D/g, '').replace(/^0+|0+$/g, '')
}

/** For a column that was read as numbers all the same. `name` comes in quotes. */
export function roundedColumn(name: string): { code: string; message: string } {
  const message = `Column ${name} has values with ${TOO_MANY_DIGITS}, so they are rounded. Read it as text to keep every digit.`
  return { code: 'large-numbers', message }
}
