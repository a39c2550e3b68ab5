// First guesses for the fields of a new step. Each is shown, with a preview, before it is applied.
import type { ColumnInfo, StepOf, Value } from '../host/protocol.ts'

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

/** The likeliest pair of key columns, going by names and types. `current` wins a tie. */
export function guessKeys(
  here: readonly ColumnInfo[],
  there: readonly ColumnInfo[],
  current: string,
): { left: string; right: string } {
  const simplify = ({ name, type }: ColumnInfo) => ({
    name,
    type,
    plain: name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''),
  })
  const rights = there.map(simplify)
  let best = { left: current, right: '', score: 0 }
  for (const left of here.map(simplify)) {
    for (const right of rights) {
      const likeness = likenessOf(left.plain, right.plain)
      const isCurrent = left.name === current
      if (likeness === 0 && !(isCurrent && left.type === right.type)) continue
      const score =
        likeness +
        (left.type === right.type ? 2 : 0) +
        (isCurrent ? 1.5 : 0) +
        (/(id|key|code)$/.test(right.plain) ? 1 : 0)
      if (score > best.score) best = { left: left.name, right: right.name, score }
    }
  }
  return { left: best.left, right: best.right }
}

function likenessOf(left: string, right: string): number {
  if (Math.min(left.length, right.length) === 0) return 0
  // Both tables having an `id` says little: each is usually its own.
  if (left === right) return left === 'id' ? 2.5 : 6
  if (!left.endsWith(right) && !right.endsWith(left)) return 0
  return Math.min(left.length, right.length) > 2 ? 5 : 3
}
