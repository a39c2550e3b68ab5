// A text as the words that tell what it stands for, whatever its case, accents and punctuation.
import { foldCharacter } from '../sort/natural-letters.ts'

/**
 * A word keeps what belongs to its number: -1.5, 3/4, 1a. A sign that means something is a word of
 * its own, as in C++, A- and $5.
 */
const WORD =
  /(?:(?<![\p{L}\p{N}])[-–.]+(?=\p{N}))?(?:[\p{L}\p{M}\p{N}]|(?<=\p{N})[-–.,:/](?=\p{N}))+|[\p{S}#%‰]|(?<=(?<!\p{L})\p{L}{1,2}|\p{N})[-–*](?![\p{L}\p{N}])/gu
/** Most texts have no sign that counts, and need only a far quicker pattern. */
const PLAIN_TEXT = /^(?:\d+ )?[a-z](?:[a-z\d &]|[,.()/](?!\.*\d))*$/

const NUMBER_WORDS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen ' +
  'sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety ' +
  'hundred thousand million billion trillion first second third fourth fifth sixth seventh ' +
  'eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth ' +
  'eighteenth nineteenth'
const ROMAN = 'm{0,3}(?:c[md]|d?c{0,3})(?:x[cl]|l?x{0,3})(?:i[xv]|v?i{0,3})'
const FIGURE = new RegExp(
  String.raw`^(?:${NUMBER_WORDS.replaceAll(' ', '|')}|${ROMAN})$|[^\p{L}\p{M}]`,
  'u',
)

const folded = new Map<string, string>()

function fold(character: string): string {
  if (!folded.has(character)) folded.set(character, foldCharacter(character))
  return folded.get(character)!
}

/** None if the text has no letter: then every sign in it may count, as in (5) and 1:2. */
export function wordsOf(text: string): string[] {
  const small = text.toLowerCase()
  if (small.length < 1000 && PLAIN_TEXT.test(small)) return plainWords(small)
  if (!/\p{L}/u.test(small)) return []
  const bare = /^[ -~]*$/.test(small) ? small : small.normalize().replace(/[^ -~]/gu, fold)
  return (
    bare
      .replace(/(?<=\p{L})['`´](?=\p{L})|[®™©]/gu, '')
      .replaceAll('&', ' and ')
      .match(WORD) ?? []
  )
}

function plainWords(text: string): string[] {
  const words: string[] = []
  let start = 0
  for (let at = 0; at <= text.length; at++) {
    // Of the characters of a plain text, only digits and letters come after the slash.
    if (at < text.length && text.charCodeAt(at) > 0x2f) continue
    if (at > start) words.push(text.slice(start, at))
    if (at < text.length && text[at] === '&') words.push('and')
    start = at + 1
  }
  return words
}

/** A number in digits, Roman numerals or English words, or a sign. */
export function isFigure(word: string): boolean {
  return FIGURE.test(word)
}
