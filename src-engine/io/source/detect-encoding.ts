import { analyse } from 'chardet'
import iconv from 'iconv-lite'
import type { Execution } from '../../runtime/execution.ts'
import type { Source } from '../read-options.ts'
import { linesOf } from './blocks.ts'
import { isUtf8 } from './check-utf8.ts'
import { MAX_PLAUSIBILITY, plausibility } from './plausibility.ts'

/** UTF-8 in which the stray bytes are read as Windows-1252. */
export const MIXED = 'utf-8+windows-1252'
const WESTERN = 'windows-1252'
const SAMPLE_BYTES = 32 * 1024
/** The library is slow, and no surer for more text than this. */
const ANALYSED_BYTES = 4096
const SPACE = Buffer.from(' ')
/** A run of bytes between the marks that delimit cells, with at least one byte beyond ASCII. */
const FOREIGN_CELL = /(?<![^\n\r\t,;"])[^\n\r\t,;"\u0080-\u00ff]*[\u0080-\u00ff][^\n\r\t,;"]*/g
/** The pages that Windows writes in place of their ISO twins. */
const SUPERSETS: Readonly<Record<string, string>> = {
  'iso-8859-1': WESTERN,
  'iso-8859-9': 'windows-1254',
}
/** Always weighed, whatever the library says. */
const FALLBACKS = [WESTERN, 'shift_jis', 'gb18030', 'euc-kr', 'big5', 'koi8-r'].concat(
  [1250, 1251, 1254].map((page) => `windows-${page}`),
)
/** Far more files are in the Western page than in any other. */
const WESTERN_HEAD_START = 0.25

/** The likeliest encoding of a file that is not UTF-8, judged by the cells that are not ASCII. */
export async function detectEncoding(source: Source, execution: Execution): Promise<string> {
  const cells = await sampleCells(source, execution)
  const valid = cells.filter(isMostlyUtf8).length
  if (valid >= cells.length / 2) return MIXED
  const sample = Buffer.concat(cells.flatMap((cell) => [cell, SPACE]))
  const tail = sample.length > ANALYSED_BYTES ? sample.lastIndexOf(SPACE, -ANALYSED_BYTES) + 1 : 0
  const guesses = analyse(sample.subarray(tail))
    .map(({ name, confidence }) => ({ name: name.toLowerCase(), confidence }))
    .filter(({ name }) => !name.startsWith('utf'))
    .map(({ name, confidence }) => ({ name: SUPERSETS[name] ?? name, confidence }))
  const candidates = [...guesses, ...FALLBACKS.map((name) => ({ name, confidence: 0 }))]
  const headStart = (name: string): number => (name === WESTERN ? WESTERN_HEAD_START : 0)
  let best = { name: WESTERN, score: -Infinity }
  for (const { name, confidence } of candidates) {
    // Weighing loads an encoding's tables, which is wasted on one that cannot win.
    if (confidence / 100 + MAX_PLAUSIBILITY + headStart(name) <= best.score) continue
    if (!iconv.encodingExists(name)) continue
    const score = confidence / 100 + plausibility(sample, name) + headStart(name)
    if (score > best.score) best = { name, score }
  }
  return best.name
}

function isMostlyUtf8(cell: Buffer): boolean {
  const foreign = cell.toString().match(/[^\0-\u007f]/gu) ?? []
  return 4 * foreign.filter((character) => character === '\ufffd').length <= foreign.length
}

/** Cells from the first block that is not UTF-8 and onwards, after some from before it. */
async function sampleCells(source: Source, execution: Execution): Promise<Buffer[]> {
  const cells: Buffer[] = []
  let size = 0
  let reached = false
  for await (const block of linesOf(source, execution)) {
    reached ||= !isUtf8(block)
    const limit = reached ? SAMPLE_BYTES : SAMPLE_BYTES / 2
    if (size >= limit) continue
    const text = block.toString('latin1')
    if (Buffer.byteLength(text) === block.length) continue
    for (const [cell] of text.matchAll(FOREIGN_CELL)) {
      cells.push(Buffer.from(cell.slice(0, SAMPLE_BYTES), 'latin1'))
      if ((size += cell.length) >= limit) break
    }
    if (size >= SAMPLE_BYTES) break
  }
  return cells
}
