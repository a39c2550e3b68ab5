// What the natural order takes each character for. The copied SQL is written from the same tables.

/** The first and the last code point. */
export type CodeRange = readonly [first: number, last: number]

/** No text has this last code point, so a letter followed by it sorts after all words with that letter. */
export const AFTER = '\u{10ffff}'

/** Small letters that have no accent to drop, or whose code point is far from their alphabet. */
// prettier-ignore
export const SPELLINGS: Readonly<Record<string, string>> = {
  ß: 'ss', æ: 'ae', œ: 'oe', ĳ: 'ij', ﬀ: 'ff', ﬁ: 'fi', ﬂ: 'fl', ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h',
  ı: 'i', ſ: 's', ə: `e${AFTER}`, ŋ: `n${AFTER}`, ŧ: `t${AFTER}`, µ: 'μ', ς: 'σ', ґ: 'г',
  ђ: `д${AFTER}`, є: `е${AFTER}`, ѕ: `з${AFTER}`, і: `и${AFTER}`, й: `и${AFTER.repeat(2)}`,
  ј: `и${AFTER.repeat(3)}`, љ: `л${AFTER}`, њ: `н${AFTER}`, ћ: `т${AFTER}`, џ: `ч${AFTER}`,
  '\u00a0': ' ', '\u3000': ' ', '’': "'",
}

/** Ranges that count as the one that starts at `to`: other digits, katakana and full-width ASCII. */
export const SHIFTS: readonly { readonly range: CodeRange; readonly to: number }[] = [
  { range: [0x660, 0x669], to: 0x30 },
  { range: [0x6f0, 0x6f9], to: 0x30 },
  { range: [0x966, 0x96f], to: 0x30 },
  { range: [0x30a1, 0x30f6], to: 0x3041 },
  { range: [0xff01, 0xff5e], to: 0x21 },
]

/** Here a mark is no accent: й is a letter, and the scripts of South Asia write vowels as marks. */
export const KEEP_MARKS: readonly CodeRange[] = [
  [0x439, 0x439],
  [0x900, 0x11ff],
  [0x1780, 0x17ff],
]

/** Spaces, punctuation, symbols and emoji. Listed, since Unicode's classes change with its version. */
export const SIGNS: readonly CodeRange[] = [
  [0, 0x2f],
  [0x3a, 0x60],
  [0x7b, 0xbf],
  [0xd7, 0xd7],
  [0xf7, 0xf7],
  [0x2000, 0x2bff],
  [0x3001, 0x3020],
  [0x1f000, 0x1faff],
]

export function isWithin(ranges: readonly CodeRange[], point: number): boolean {
  return ranges.some(([first, last]) => point >= first && point <= last)
}

/** One character of a text in NFC, without its case and accents. It may become none, or several. */
export function foldCharacter(character: string): string {
  let folded = ''
  for (const small of character.normalize().toLowerCase()) {
    const keepsMarks = isWithin(KEEP_MARKS, small.codePointAt(0)!)
    const bare = keepsMarks ? small : small.normalize('NFD').replace(/\p{M}/gu, '').normalize()
    for (const letter of bare) {
      const point = letter.codePointAt(0)!
      const shift = SHIFTS.find(({ range }) => isWithin([range], point))
      folded += shift
        ? String.fromCodePoint(point - shift.range[0] + shift.to)
        : (SPELLINGS[letter] ?? letter)
    }
  }
  return folded
}
