// What the first rows suggest, later ones may disprove. Then another dialect gets a pass of its own.
import type { ReadRequest, Source } from '../read-options.ts'
import type { Evidence } from './cells/evidence.ts'
import { pureColumns } from './detect/cell-kind.ts'
import type { Layout } from './detect/find-layout.ts'
import { firstLines } from './detect/lines.ts'
import { hasLine, headerLine } from './detect/report-lines.ts'
import { countOddRows, SAMPLE_BYTES } from './detect/sample.ts'
import type { Dialect } from './dialect.ts'
import { notesOf } from './notes.ts'
import { readPass, type Pass } from './read-pass.ts'
import type { Note } from './scan/row-scanner.ts'

export interface BestPass extends Pass {
  /** The stray quotes that showed a tab file to have no quoting. */
  readonly textQuotes?: Note
}

const LINES_INSPECTED = 20

/** Reads all rows in the layout's dialect and, if that leaves flaws, in its rivals. */
export async function bestPass(
  source: Source,
  layout: Layout,
  request: ReadRequest,
): Promise<BestPass> {
  const passIn = (dialect: Dialect): Promise<Pass> =>
    readPass(source, { ...layout, dialect }, request)
  const { dialect, sample } = layout
  let pass = await passIn(dialect)
  // A pass without values cannot see the names among them.
  const isBlind = request.withoutValues || request.overrides.types === 'text'
  if (isBlind ? canRepeatHeader(layout) : mayRepeatHeader(pass)) {
    const repeated = headerLine(source, layout)
    const rows = { ...source, start: layout.first.offset, end: pass.ranges.at(-1)?.end ?? 0 }
    if (repeated && (await hasLine(rows, repeated, request.execution))) {
      return bestPass(source, { ...layout, dialect: { ...dialect, repeated } }, request)
    }
  }
  // The first quote with a backslash before it may come long after the sample.
  const escaped =
    dialect.escape === 'double' && !dialect.hasChosenEscape && mayEscape(pass)
      ? [{ ...dialect, escape: 'backslash' } as const]
      : []
  for (const rival of [...escaped, ...(sample.rivals ?? [])]) {
    if (countFlaws(pass) === 0) break
    const other = await passIn(rival)
    if (countFlaws(other) < countFlaws(pass)) pass = other
  }

  const { openQuote, strayQuote } = notesOf(pass.ranges)
  const textQuotes = openQuote ?? strayQuote
  const isOpen = dialect.delimiter === '\t' && dialect.doubtsQuotes
  if (!textQuotes || !isOpen || quotesEveryRow(source, layout)) return pass
  const plain = await passIn({ ...dialect, quote: '' })
  return countFlaws(plain) === 0 ? { ...plain, textQuotes } : pass
}

/** Whether a column's own name turned it to text, or may be what does not fit its chosen type. */
export function mayRepeatHeader({ layout, early, ranges }: Pass): boolean {
  const isName = (evidence: Evidence | undefined, at: number): boolean =>
    !!evidence?.odd && !!layout.header?.[at]?.startsWith(evidence.odd.text.trim())
  const isSpoiled =
    early.some(isName) ||
    ranges.some(({ columns }) =>
      columns.some((part, at) => part?.misfits || isName(part?.evidence, at)),
    )
  return isSpoiled && canRepeatHeader(layout)
}

function canRepeatHeader({ mayRepeat, dialect, shape, body }: Layout): boolean {
  return (
    mayRepeat &&
    !dialect.repeated &&
    shape.required > 1 &&
    pureColumns(body, shape.required).some(Boolean)
  )
}

function countFlaws({ ranges }: Pass): number {
  return ranges.at(-1)?.trouble ? Infinity : countOddRows(notesOf(ranges))
}

function mayEscape({ ranges }: Pass): boolean {
  return ranges.some(({ notes, trouble }) => notes.backslashQuote || trouble === 'unclosed-quote')
}

/** As a program does that puts every text in quotes. */
function quotesEveryRow(source: Source, { first, dialect }: Layout): boolean {
  const isQuoted = (cell: string): boolean =>
    cell.length > 1 && cell[0] === dialect.quote && cell.endsWith(cell[0])
  const lines = firstLines(source, first, LINES_INSPECTED, SAMPLE_BYTES)
  return 2 * lines.filter(({ text }) => text.split('\t').some(isQuoted)).length > lines.length
}
