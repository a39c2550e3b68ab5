// The detection library needs more text than a short file has, so its guesses are also judged by
// what each of them makes of the bytes.
import iconv from 'iconv-lite'

/** What a wrong encoding makes of text, and a right one seldom does. */
const ODD = new RegExp(
  [
    String.raw`[\ufffd\p{Cc}\p{Co}\uff61-\uff9f\u2500-\u259f]`,
    String.raw`[\u00c0-\u024f]{4,}`,
    String.raw`(?<=\p{L})[^\p{L}\p{M}\0-\u007f\u00a0’´–—·\u3000-\u30ff\uff00-\uff60]+(?=\p{L})`,
    String.raw`(?<=\p{Ll})(?![A-Z])\p{Lu}`,
    String.raw`(?<=[A-Za-z])[^\p{sc=Latin}\P{L}µ]+|[^\p{sc=Latin}\P{L}µ]+(?=[a-z])`,
    String.raw`[^\p{L}\p{M}\0-\u007f\u3000-\u30ff\uff00-\uff60]{2,}`,
  ].join('|'),
  'gu',
)

/** The first bytes of the ideographs in everyday use, which each standard lists apart. */
const EVERYDAY: Readonly<Record<string, readonly [from: number, to: number]>> = {
  shift_jis: [0x88, 0x98],
  'euc-jp': [0xb0, 0xcf],
  gb18030: [0xb0, 0xd7],
  big5: [0xa4, 0xc6],
  'euc-kr': [0xb0, 0xc8],
}

/** Byte pairs that make up about a third of everyday text, and that the look-alike standards lack. */
const TELLTALES: Readonly<Record<string, (first: number, second: number) => boolean>> = {
  big5: (_, second) => second < 0x80,
  gb18030: (first) => first > 0xc8,
  'euc-jp': (first) => first === 0xa4 || first === 0xa5,
}
const MAX_TELLTALE_DOUBT = 0.25

/** The letters beyond ASCII that one language uses. */
const ALPHABETS = [
  'àâçéèêëîïôœùûü äöüß áéíñóúü àáâãçéêíóôõú àèéìòù æøåé äöåé áðéíóúýþæö',
  'áčďéěíňóřšťúůýž ąćęłńóśźż áéíóöőúüű áäčďéíĺľňóôŕšťúýž čćđšž ăâîşţ çğıöşüâ\u0307',
  'āčēģīķļņšūž ąčęėįšųūž',
].flatMap((line) => line.split(' '))
const TELLING_LETTERS = 3
export const MAX_PLAUSIBILITY = 0.35

/** From about -2 for nonsense to `MAX_PLAUSIBILITY` for text that fits one language. */
export function plausibility(sample: Buffer, encoding: string): number {
  const text = iconv.decode(sample, encoding)
  const foreign = text.replaceAll(/[ -~]/g, '')
  // Turkish in the Western page looks like Icelandic without its vowels.
  const turkish = /[áéíóúæ]/i.test(foreign) ? 0 : (foreign.match(/[ýþð]/gi)?.length ?? 0)
  const odd = (text.match(ODD)?.join('').length ?? 0) + (countRare(foreign, encoding) + turkish) / 2
  const letters = [...new Set(foreign.toLowerCase().match(/\p{L}/gu))]
  const oneLanguage =
    letters.length >= TELLING_LETTERS &&
    (ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter))) ||
      letters.every((letter) => /[а-яёіїєґ]/.test(letter)))
  const bonus = oneLanguage ? MAX_PLAUSIBILITY : encoding in EVERYDAY ? 0.3 : 0
  return bonus - doubtWithoutTelltale(foreign, encoding) - (2 * odd) / Math.max(1, foreign.length)
}

function doubtWithoutTelltale(text: string, encoding: string): number {
  if (!(encoding in TELLTALES)) return 0
  const pairs = [...new Set(text)].map((one) => iconv.encode(one, encoding))
  if (pairs.some(([first, second]) => TELLTALES[encoding](first, second))) return 0
  return MAX_TELLTALE_DOUBT * (1 - (2 / 3) ** pairs.length)
}

function countRare(text: string, encoding: string): number {
  if (!(encoding in EVERYDAY)) return 0
  const [from, to] = EVERYDAY[encoding]
  const ideographs = text.match(/[\p{sc=Han}\p{sc=Hangul}]/gu) ?? []
  return ideographs.filter((character) => {
    const [first] = iconv.encode(character, encoding)
    return first < from || first > to
  }).length
}
