import { CellBatch, CELL_HEADER } from './cell-batch.ts'
import type { TextStyle } from './layout.ts'
import { machine } from './machine.ts'

/** A style, placed in a batch in the form that assembly/text.ts reads. */
export interface TextRules {
  readonly address: number
  /** The most bytes that one byte of text can become, and that marks and a guard add. */
  readonly growth: number
  readonly extra: number
}

const UNDERSCORE_RULES = [undefined, 'outsideWords', 'beforeCode']
const GUARDS = [undefined, 'runnable', 'all']

export function placeTextRules(batch: CellBatch, style: TextStyle): TextRules {
  const sets = new Uint8Array(48)
  const [escapedLow, escapedHigh, markedLow] = [0, 16, 32].map((at) => sets.subarray(at, at + 16))
  for (const byte of Buffer.from(style.markOnly ?? '')) markedLow[byte & 15] |= 1 << (byte >> 4)
  const escapes = Array<number>(256).fill(0)
  let growth = 1
  for (const [character, spelling] of Object.entries(style.escapes)) {
    const match = Buffer.from(character)
    const [first] = match
    escapedLow[first & 15] |= escapedHigh[first >> 4] = 1 << ((first >> 4) & 7)
    const mask = 2 ** (8 * match.length) - 1
    const cell = batch.placeCell(spelling)
    const { length } = match
    escapes[first] = batch.placeWords([
      mask,
      match.readUIntLE(0, length),
      length,
      cell,
      escapes[first],
    ])
    growth = Math.max(growth, Math.ceil(Buffer.byteLength(spelling) / length))
  }
  const address = batch.placeWords([
    ...new Int32Array(sets.buffer),
    ...style.marks.map((mark) => batch.placeCell(mark)),
    Number(style.markOnly === undefined),
    UNDERSCORE_RULES.indexOf(style.underscore),
    GUARDS.indexOf(style.guard),
    ...escapes,
  ])
  return { address, growth, extra: Buffer.byteLength(style.marks.join('')) + 1 }
}

/** What comes before and after a text that needs no escape, and no marks unless all get them. */
export function aroundOrdinary(
  { marks, markOnly }: TextStyle,
  before: string,
  after: string,
): string[] {
  return markOnly === undefined ? [before + marks[0], marks[1] + after] : [before, after]
}

/** Strings, such as the names of columns, as cells of the style would have them. */
export function spellTexts(
  texts: readonly string[],
  style: TextStyle,
): { readonly texts: string[]; readonly guardedCells: number } {
  const batch = new CellBatch(1, 1)
  const { address, growth, extra } = placeTextRules(batch, style)
  const around = ['', '', '', ...aroundOrdinary(style, '', '')]
  const fixed = batch.placeWords(around.map((text) => batch.placeCell(text)))
  let guardedCells = 0
  const spelled = texts.map((text) => {
    batch.clear()
    const bytes = Buffer.from(text)
    const shift = batch.copyIn(bytes)
    batch.reserve(CELL_HEADER + extra + growth * bytes.length)
    const { spans, starts, guards } = batch
    spans.set([0, 0, bytes.length])
    const end = machine.printTexts(
      batch.length,
      spans.byteOffset,
      1,
      starts.byteOffset,
      4,
      fixed,
      shift,
      bytes.length,
      shift,
      address,
      guards.byteOffset,
    )
    guardedCells += guards[0]
    return batch.bytes.toString('utf8', starts[0] + CELL_HEADER, end)
  })
  return { texts: spelled, guardedCells }
}
