import {
  KEEP_MARKS,
  SHIFTS,
  SIGNS,
  SPELLINGS,
  type CodeRange,
} from '../../../../kernels/sort/natural-letters.ts'

const shifted = SHIFTS.flatMap(({ range: [first, last], to }) =>
  Array.from({ length: last - first + 1 }, (_, index) => [first + index, to + index]),
)
const [SHIFTED, UNSHIFTED] = [0, 1].map((side) =>
  String.fromCodePoint(...shifted.map((pair) => pair[side])),
)
const spelled = Object.entries(SPELLINGS).map(
  ([letter, spelling]) => `WHEN g[1] = ${unicodeText(letter)} THEN ${unicodeText(spelling)}`,
)

export const NATURAL_ROUTINES = {
  fold_letters: String.raw`(t VARCHAR) RETURNS VARCHAR BEGIN
  SET t = regexp_replace(lower(normalize(t)), ${classOf([[0, 0x7f], ...KEEP_MARKS], '^')},
    g -> normalize(regexp_replace(normalize(g[1], NFD), '\p{M}', '')));
  SET t = translate(t, ${unicodeText(SHIFTED)}, ${unicodeText(UNSHIFTED)});
  RETURN regexp_replace(t, ${classOf([[0, 0x7f]], '^')}, g -> CASE ${spelled.join(' ')} ELSE g[1] END);
END`,
  natural_key: `(t VARCHAR) RETURNS VARCHAR RETURNS NULL ON NULL INPUT BEGIN
  SET t = IF(length(t) = length(to_utf8(t)), lower(t), fold_letters(t));
  RETURN regexp_replace(regexp_replace(t, ${classOf(SIGNS)}, '!$1'), '0*([0-9]+)',
    g -> '0' || lpad(CAST(length(g[1]) AS VARCHAR), 10, '0') || g[1]);
END`,
}

/** Printable whatever it holds. */
function unicodeText(text: string): string {
  const escaped = text.replace(/[^ -&(-[\]-~]/gu, (character) => {
    const digits = character.codePointAt(0)!.toString(16)
    return digits.length > 4 ? `\\+${digits.padStart(6, '0')}` : `\\${digits.padStart(4, '0')}`
  })
  return `U&'${escaped}'`
}

/** A pattern whose first group is one character. */
function classOf(ranges: readonly CodeRange[], not = ''): string {
  const spell = (point: number): string =>
    point < 0x80 ? `\\x${point.toString(16).padStart(2, '0')}` : String.fromCodePoint(point)
  return unicodeText(`([${not}${ranges.map((range) => range.map(spell).join('-')).join('')}])`)
}
