// First guesses for the fields of a new step. Each is shown, with a preview, before it is applied.
import type { ColumnInfo, StepOf, Value } from '../../host/protocol.ts'

/** Earlier ones win a tie. */
const SEPARATORS = [
  '\t',
  ' | ',
  '|',
  '; ',
  ';',
  ', ',
  ',',
  ' - ',
  ' / ',
  '/',
  '@',
  ' ',
  '-',
  '_',
  ':',
]
const MOST_PIECES = 10

const textsIn = (values: readonly Value[]): string[] =>
  values.filter((value) => typeof value === 'string').filter((text) => text.trim() !== '')

export function guessSplit(values: readonly Value[]): { separator: string; pieces: number } {
  const texts = textsIn(values)
  const counts = SEPARATORS.map((each) => texts.filter((text) => text.includes(each)).length)
  const most = Math.max(...counts)
  // Spaces are in most text, so a rarer sign need not be quite as common to be the likelier.
  const separator = most === 0 ? ',' : SEPARATORS[counts.findIndex((count) => count >= most * 0.7)]
  const pieces = Math.max(2, ...texts.map((text) => text.split(separator).length))
  return { separator, pieces: Math.min(pieces, MOST_PIECES) }
}

/** What a text column was probably meant to be. */
export function guessConversion(
  values: readonly Value[],
): Pick<StepOf<'changeType'>, 'type' | 'decimal' | 'dayFirst'> {
  const texts = textsIn(values).map((text) => text.trim())
  const count = (pattern: RegExp): number => texts.filter((text) => pattern.test(text)).length
  const mostly = (pattern: RegExp): boolean => count(pattern) > texts.length / 2
  if (mostly(/^(true|false|yes|no)$/i)) return { type: 'boolean' }
  if (mostly(/^\d{1,4}([-/.])\d\d?\1\d{1,4}(\s|T|$)|\b[a-z]{3,9}\.? (\d\d?,? )?\d{4}\b/i))
    return count(/^(1[3-9]|[23]\d)[-/.]/) > 0 ? { type: 'date', dayFirst: true } : { type: 'date' }
  const commas = count(/\d,(\d\d?|\d{4,})(\D|$)/) > count(/\d\.(\d\d?|\d{4,})(\D|$)/)
  return commas ? { type: 'number', decimal: ',' } : { type: 'number' }
}

/** A round width that gives from 10 to 25 bins. */
export function guessWidth(column: ColumnInfo | undefined): number {
  const [low, high] = column?.bounds ?? [0, 0]
  if (high <= low) return 10
  const most = Math.max((high - low) / 10, 10 ** -(column?.decimals ?? Infinity))
  const [digits, exponent] = most.toExponential().split('e')
  return Number(`${[5, 2, 1].find((round) => round <= Number(digits))}e${exponent}`)
}
