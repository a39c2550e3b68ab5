// A text as the words that tell what it stands for, whatever its case, accents and punctuation.
import { foldCharacter } from '../sort/natural-letters.ts'

/**
 * A word keeps what belongs to its number: -1.5, 3/4, 1a. A sign that means something is a word of
 * its own, as in C++, A- and $5.
 */
const WORD =
  /(?:(?<![\p{L}\p{N}])[-–.]+(?=\p{N}))?(?:[\p{L}\p{M}\p{N}]|(?<=\p{N})[-–.,:/](?=\p{N}))+|[\p{S}#%‰]|(?<=(?<!\p{L})\p{L}{1,2}|\p{N})[-–*](?![\p{L}\p{N}])/gu
/** Most texts have no sign that counts, and need only a far quicker pattern. */
const PLAIN_TEXT = /^[a-z](?:[a-z\d ]|[,.()/](?!\.*\d))*$/
const PLAIN_WORD = /[a-z\d]+/g
const NUMBER_WORDS = new Set(
  (
    'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen ' +
    'sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety ' +
    'hundred thousand million billion trillion first second third fourth fifth sixth seventh ' +
    'eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth ' +
    'eighteenth nineteenth'
  ).split(' '),
)
const ROMAN = /^m{0,3}(?:c[md]|d?c{0,3})(?:x[cl]|l?x{0,3})(?:i[xv]|v?i{0,3})$/
const NOT_LETTERS = /[^\p{L}\p{M}]/u

const folded = new Map<string, string>()

function fold(character: string): string {
  if (!folded.has(character)) folded.set(character, foldCharacter(character))
  return folded.get(character)!
}

/** None if the text has no letter: then every sign in it may count, as in (5) and 1:2. */
export function wordsOf(text: string): string[] {
  const small = text.toLowerCase()
  if (small.length < 1000 && PLAIN_TEXT.test(small)) return small.match(PLAIN_WORD)!
  if (!/\p{L}/u.test(small)) return []
  const bare = /^[ -~]*$/.test(small) ? small : small.normalize().replace(/[^ -~]/gu, fold)
  return (
    bare
      .replace(/(?<=\p{L})['`´](?=\p{L})|[®™©]/gu, '')
      .replaceAll('&', ' and ')
      .match(WORD) ?? []
  )
}

/** A number in digits, Roman numerals or English words, or a sign. */
export function isFigure(word: string): boolean {
  return NOT_LETTERS.test(word) || NUMBER_WORDS.has(word) || ROMAN.test(word)
}
