// Trino's regular expressions are Java's, and backtrack. Only patterns made of pieces that can be
// given RE2's meaning are sent, and none that repeats a group, which could take exponential time.
import { compilePattern } from '../../../../formula/functions/pattern.ts'
import { noExactForm, type FunctionForms } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'

const PIECE = /\\[^]|\[\^?(?:\\[^]|[^\\[\]])+\]|\(\?:|(?:[*+?]|\{\d{1,3}(?:,\d{0,3})?\})\??|[^]/gu
const MEMBER = /[^\\]-[^\\]|\\[^]|[^]/gu
const PUNCTUATION = /^[ -/:-@[-`{-~]$/
const SETS: Readonly<Record<string, string>> = { d: '0-9', w: '0-9A-Za-z_', s: '\t\n\f\r ' }
const CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' }
const SIGNS: Readonly<Record<string, string>> = { '.': '[^\n]', '^': '\\A', $: '\\z' }
/** The Kelvin sign and the long s are cases of these letters too. */
const THIRD_CASES: Readonly<Record<string, string>> = { k: '\u212a', s: '\u017f' }

const refuse = (): never => noExactForm('this regular expression')

export const PATTERN_FORMS: FunctionForms = {
  regex_match: ([value], { settings: [pattern] }) =>
    `regexp_like(${value}, ${patternSql(pattern as string)})`,
  regex_extract([value], { settings: [pattern, group] }) {
    const args = `${value}, ${patternSql(pattern as string)}`
    return `IF(regexp_like(${args}), coalesce(regexp_extract(${args}, ${group}), ''))`
  },
  regex_replace([value], { settings }) {
    const [pattern, replacement] = settings as string[]
    // Java also replaces an empty match that follows another match.
    if (compilePattern(pattern).test('')) refuse()
    const written = replacement.replace(/\\\d|\\\\|[$\d]/g, (part) =>
      /^\\\d/.test(part) ? `$${part[1]}` : `\\${part.at(-1)}`,
    )
    return `regexp_replace(${value}, ${patternSql(pattern)}, ${sqlText(written)})`
  },
}

function patternSql(source: string): string {
  const anyCase = source.startsWith('(?i)')
  const pieces: string[] = source.slice(anyCase ? 4 : 0).match(PIECE) ?? []
  const translated = pieces.map((piece, index) => {
    if (/^[*+?]|^\{./.test(piece)) {
      const before = pieces[index - 1]
      return /^[(^$]/.test(before) || (before === ')' && piece[0] !== '?') ? refuse() : piece
    }
    if (/^[()|]/.test(piece)) return piece
    if (Object.hasOwn(SIGNS, piece)) return SIGNS[piece]
    if (/^\\[DWS]$/.test(piece)) return `[^${members(piece.toLowerCase(), anyCase)}]`
    if (piece[0] !== '[') return `[${members(piece, anyCase)}]`
    const [, not, inside] = /^\[(\^?)([^]+)\]$/.exec(piece) ?? refuse()
    return `[${not}${members(inside, anyCase)}]`
  })
  return sqlText(translated.join(''))
}

/** What goes between the brackets of a class. */
function members(source: string, anyCase: boolean): string {
  const escaped = (character: string): string =>
    PUNCTUATION.test(character) ? `\\${character}` : character
  const written = source.replace(MEMBER, (member) => {
    const [first, second, last] = [...member]
    if (last) return `${escaped(first)}-${escaped(last)}`
    // Beside an escape, a hyphen may make a range.
    if (member === '-' && /\\.-.|.-\\/su.test(source)) refuse()
    if (!second) return escaped(first)
    return PUNCTUATION.test(second) ? member : (SETS[second] ?? CONTROLS[second] ?? refuse())
  })
  if (!anyCase) return written
  if ([...source].some(isForeignLetter) || /-[^\0-\x7f]/.test(source)) refuse()
  const pattern = compilePattern(`(?i)[${written}]`)
  const letters = [...'abcdefghijklmnopqrstuvwxyz'].filter((letter) => pattern.test(letter))
  return written + letters.map((l) => l + l.toUpperCase() + (THIRD_CASES[l] ?? '')).join('')
}

function isForeignLetter(character: string): boolean {
  return character > '\x7f' && character.toLowerCase() !== character.toUpperCase()
}
