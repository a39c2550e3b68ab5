// Spellings that are safe to read only where a whole column agrees. So files have them, and the
// conversions of formulas, which see one value at a time, do not.
import { isDigit, MINUS, parseText, PLUS, POINT } from './bytes.ts'
import { significant } from './lost-digits.ts'
import { isWeekday, monthNamed } from './month-names.ts'
import { parseDate } from './parse-date.ts'
import { parseNumber } from './parse-number.ts'
import { CODE_LIKE, LONG_DECIMAL, noticed, RARE_DATE, TRAILING_MINUS, VARIES } from './traits.ts'

/** Any decimal of this many digits comes back from its double. */
const SAFE_DIGITS = 15
const DATE_BYTES = { least: 7, most: 64 }
const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.|$)){4}$/

/** `parseNumber`, and `5.25-`. Notices digits that are lost. */
export function parseCellNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  comma: boolean,
): number {
  const signed = bytes[start] === MINUS || bytes[start] === PLUS
  const trailing = bytes[end - 1] === MINUS && end - start > 1 && isDigit(bytes[end - 2]) && !signed
  const value = parseNumber(bytes, start, trailing ? end - 1 : end, comma)
  if (end - start > SAFE_DIGITS + 1 && noticed.traits & VARIES && Number.isFinite(value)) {
    if (losesDecimals(textOf(bytes, start, end), value)) noticed.traits |= LONG_DECIMAL
  }
  if (comma && bytes[end - 12] === POINT && IP_ADDRESS.test(textOf(bytes, start, end))) {
    noticed.traits |= CODE_LIKE
  }
  if (!trailing) return value
  noticed.traits |= TRAILING_MINUS
  return value >= 0 ? 0 - value : NaN
}

function losesDecimals(text: string, value: number): boolean {
  const digits = significant(text)
  if (digits.length <= SAFE_DIGITS || /\de/i.test(text)) return false
  return digits !== significant(value.toExponential(Math.min(100, digits.length - 1)))
}

/** The zones that RFC 2822 names. */
const ZONES: Readonly<Record<string, string>> = {
  UT: '+0000',
  EDT: '-0400',
  EST: '-0500',
  CDT: '-0500',
  CST: '-0600',
  MDT: '-0600',
  MST: '-0700',
  PDT: '-0700',
  PST: '-0800',
}
const RFC_2822 =
  /^((?:\w{3}, +)?\d\d? \w{3} \d{2,4} [\d:]{5,8} )([A-Z]{2,3}|[-+]\d{4})(?: \(.*\))?$/
// A word is looked up afterwards, so these need no class of letters, which is slow to compile.
const NAMED_MONTH =
  /^(\d\d?(?:er|º|\.)?[ /-]?|\d{4}\.? |)(?:de |d['’])?([A-Za-zÀ-\uffff]{2,})\.?(?:,? del? |[ /,-]+)(\d.*)$/
const FIRST_WORD = /^([A-Za-zÀ-\uffff-]+)\.?,? (?:den |le )?(\d\d?\D.*\d{4}.*)$/

/** Each turns a spelling into one that `parseDate` reads. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/^\[(\d\d\/\w{3}\/\d{4}):(.*)\]$/, '$1 $2'],
  [/^(\d\d\/\w{3}\/\d{4}):/, '$1 '],
  [/^(\w{3} \w{3} +\d\d?) (\d\d:[\d:.]+(?: UTC| GMT| [-+]\d{4})?) (\d{4})$/, '$1 $3 $2'],
  [/^(\d{4})\. ?(\d\d?)\. ?(\d\d?)\.(?= |$)/, '$1.$2.$3'],
  [/^(\d\d?)\. ?(\d\d?)\. ?(\d{4})\.?(?= |$)/, '$1.$2.$3'],
  [/^(\d\d\.\d\d\.\d\d)\.(?= |$)/, '$1'],
  [/^(\d{4})년 ?(\d\d?)월 ?(\d\d?)일/, '$1-$2-$3'],
  [/^(\d\d?) (?:tháng|thg) (\d\d?)(?:,| năm)? (\d{4})/, '$3-$2-$1'],
]

/**
 * `parseDate`, and months in other languages, a final dot, and the times of web servers and mail.
 * Sets `noticed.month`.
 */
export function parseCellDate(
  bytes: Uint8Array,
  start: number,
  end: number,
  dayFirst: boolean,
): number {
  noticed.month = ''
  const plain = parseDate(bytes, start, end, dayFirst)
  const length = end - start
  if (!Number.isNaN(plain) || length < DATE_BYTES.least || length > DATE_BYTES.most) return plain
  if (!bytes.subarray(start, end).some(isDigit)) return NaN
  const text = textOf(bytes, start, end)
  const [rewritten, month] = rewrite(text)
  if (rewritten === text) return NaN
  const value = parseText(rewritten, (...cell) => parseDate(...cell, dayFirst))
  noticed.traits |= RARE_DATE
  if (month) noticed.month = month
  return value
}

function rewrite(text: string): [text: string, month?: string] {
  const rule = REWRITES.find(([pattern]) => pattern.test(text))
  if (rule) return [text.replace(...rule)]
  const mail = RFC_2822.exec(text)
  if (mail) return [mail[1] + (ZONES[mail[2]] ?? mail[2])]
  const named = withEnglishMonth(text)
  if (named[1]) return named
  const [, first, date] = FIRST_WORD.exec(text) ?? []
  const rest = first && withEnglishMonth(date)
  return rest && rest[1] && isWeekday(first.toLowerCase()) ? rest : [text]
}

function withEnglishMonth(text: string): [text: string, month?: string] {
  const [, before, word, after] = NAMED_MONTH.exec(text) ?? []
  const named = word && /\d\D+\d/.test(text) && monthNamed(word.toLowerCase())
  if (!named) return [text]
  const rest = after
    .replace(/^(\d+)(?:\s?[гр]\.?|\sгода|\.)(?=[ ,]|$)/, '$1')
    .replace(/ (à|um|kl\.?) /, ' ')
  return [`${before.replace(/\D+/, '')} ${named.month} ${rest}`, word.toLowerCase()]
}

function textOf(bytes: Uint8Array, start: number, end: number): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start).toString()
}
