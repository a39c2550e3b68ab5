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

type Conversion = Pick<
  StepOf<'changeType'>,
  'type' | 'decimal' | 'dayFirst' | 'format' | 'duration'
>

const DATE = /^\d{1,4}([-/.])\d\d?\1\d{1,4}(\s|T|$)|\b[a-z]{3,9}\.? (\d\d?,? )?\d{4}\b/i
const NAMED_DAY = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? (\d\d?,? )?\d{4}\b/i
const TIME =
  /^(-|\d+ days?,? )?\d+(:[0-5]\d){1,2}(\.\d+)?( ?[ap]\.?m\.?)?$|^\d\d? ?[ap]m$|^pt\d|^(\d+ ?(d|days?|h|hours?|hrs?|m|mins?|minutes?|s|secs?|seconds?),? ?)+$/i
/** Without a leading zero, which marks a code. */
const NUMBER = /^[-+(]?\p{Sc}? ?(0|[1-9][\d,.' ]*?)([.,]\d+)? ?[%\p{Sc})]?$/u
const YEAR_MONTHS: Readonly<Record<string, RegExp>> = {
  '%Y-%m': /^[12]\d{3}-(0?[1-9]|1[0-2])$/,
  '%Y/%m': /^[12]\d{3}\/(0?[1-9]|1[0-2])$/,
  '%YM%m': /^[12]\d{3}M(0?[1-9]|1[0-2])$/,
  '%m/%Y': /^(0?[1-9]|1[0-2])\/[12]\d{3}$/,
  '%m-%Y': /^(0?[1-9]|1[0-2])-[12]\d{3}$/,
  '%b %Y': /^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec) [12]\d{3}$/i,
  '%b-%Y': /^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-[12]\d{3}$/i,
  '%B %Y':
    /^(january|february|march|april|may|june|july|august|september|october|november|december) [12]\d{3}$/i,
}
const DIGITS_OF_DAY =
  /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(([01]\d|2[0-3])[0-5]\d[0-5]\d)?$/
/** From 2000 to 2036, in seconds or a thousandth part of the unit before. */
const UNIX_TIME = /^(9[5-9]\d{7}|(1\d|20)\d{8})(\d{3}){0,3}(\.\d+)?$/
/** The share of a column's values that must look alike for its header to offer a change. */
const CLEAR_SHARE = 0.8

/** What a text column was probably meant to be. */
export function guessConversion(values: readonly Value[]): Conversion {
  const texts = textsIn(values).map((text) => text.trim())
  const count = (pattern: RegExp): number => texts.filter((text) => pattern.test(text)).length
  const mostly = (pattern: RegExp): boolean => count(pattern) > texts.length / 2
  if (mostly(/^(true|false|yes|no)$/i)) return { type: 'boolean' }
  if (mostly(TIME)) return { type: 'number', duration: 'hour' }
  const [[format, months]] = Object.entries(YEAR_MONTHS).sort((a, b) => count(b[1]) - count(a[1]))
  if (mostly(months)) return { type: 'date', format }
  if (mostly(DATE) || mostly(DIGITS_OF_DAY))
    return count(/^(1[3-9]|[23]\d)[-/.]/) > 0 ? { type: 'date', dayFirst: true } : { type: 'date' }
  const commas = count(/\d,(\d\d?|\d{4,})(\D|$)/) > count(/\d\.(\d\d?|\d{4,})(\D|$)/)
  return commas ? { type: 'number', decimal: ',' } : { type: 'number' }
}

/** What nearly all of a column's values look like, if its type says otherwise. */
export function lookOf(values: readonly Value[]): 'number' | 'date' | 'time' | undefined {
  const texts = values.flatMap((value) => String(value ?? '').trim() || [])
  const nearlyAll = (...patterns: RegExp[]): boolean =>
    texts.filter((text) => patterns.some((pattern) => pattern.test(text))).length >=
    Math.max(1, CLEAR_SHARE * texts.length)
  if (nearlyAll(DIGITS_OF_DAY)) return 'date'
  if (textsIn(values).length === 0) return nearlyAll(UNIX_TIME) ? 'date' : undefined
  // 5m may as well be metres, and 1990s a decade.
  if (nearlyAll(TIME)) return nearlyAll(/^\d+ ?[dms]$/i) ? undefined : 'time'
  if (nearlyAll(/^\d{1,4}([-/.])\d\d?\1\d{1,4}(\s|T|$)/, NAMED_DAY, ...Object.values(YEAR_MONTHS)))
    return 'date'
  const isCode = (text: string): boolean => /^0\d|^\d{16}/.test(text)
  return nearlyAll(NUMBER) && !texts.some(isCode) ? 'number' : undefined
}

/** A round width that gives from 10 to 25 bins. */
export function guessWidth(column: ColumnInfo | undefined): number {
  const [low, high] = column?.bounds ?? [0, 0]
  if (high <= low) return 10
  const most = Math.max((high - low) / 10, 10 ** -(column?.decimals ?? Infinity))
  const [digits, exponent] = most.toExponential().split('e')
  return Number(`${[5, 2, 1].find((round) => round <= Number(digits))}e${exponent}`)
}
