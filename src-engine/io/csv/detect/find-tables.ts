// A file may hold several tables. They are looked for at breaks: blank lines, and changes of width.
import type { ReadOverrides, Source } from '../../read-options.ts'
import type { Place } from '../dialect.ts'
import { kindsOf, pureColumns } from './cell-kind.ts'
import { isStrongHeader } from './find-header.ts'
import { findLayout, type Layout } from './find-layout.ts'
import { looksLikeNames } from './header-parts.ts'
import { continuesTable } from './placeholders.ts'
import { dropsReportLines } from './report-lines.ts'
import { endingAt, usualWidth, type SampleRow } from './sample.ts'

export interface Break extends Place {
  readonly blank: boolean
}

/** Where the lines of a table begin, titles included, and the line of its top row. */
export interface TableStart extends Place {
  readonly top: number
}

/** A file with more is read as one table. */
export const MAX_TABLES = 100
/** Up to this many lines without a header are notes, and no table. */
const MAX_NOTE_LINES = 60

/** The breaks among the sampled rows. Blank lines come as numbers, for `placeOf` to find. */
export function breaksInSample({ sample }: Layout, placeOf: (line: number) => Place): Break[] {
  const { rows, notes, end } = sample
  const width = (at: number): number | undefined => rows[at]?.cells.length
  const changes = rows.filter(
    (row, at) =>
      at > 1 && width(at) !== width(at - 1) && width(at) === width(at + 1) && looksLikeNames(row),
  )
  const blanks = (notes.blank?.lines ?? []).map((line) => sample.start.line + line)
  // Only the first blank lines are noted. The reader looks for more after the last break.
  const isCut = blanks.length < (notes.blank?.count ?? 0)
  const known = changes.filter(({ line }) => !isCut || line < blanks.at(-1)!)
  return [
    ...blanks
      .filter((line) => line > sample.start.line && line < end.line)
      .map((line) => ({ ...placeOf(line), blank: true })),
    ...known.slice(0, MAX_TABLES).map(({ offset, line }) => ({ offset, line, blank: false })),
  ]
}

/** The tables that start at the top of the file or at one of the breaks, if there are several. */
export function findTables(
  source: Source,
  overrides: ReadOverrides,
  found: readonly Break[],
): TableStart[] {
  const breaks = [...found]
    .sort((a, b) => a.line - b.line)
    .filter(({ line }, at, all) => at === 0 || line > all[at - 1].line + 1)
  const { delimiter, quote, escape, split, widths, comment, missing } = overrides
  const layoutOf = (from: Place | undefined, end = source.end): Layout =>
    findLayout(
      endingAt(source, end),
      { delimiter, quote, escape, split, widths, comment, missing },
      from,
    )

  const tables: TableStart[] = []
  let before: Layout | undefined
  // The first of the lone lines that may be titles of the next table.
  let titles: Break | undefined
  for (const [at, here] of breaks.entries()) {
    const end = breaks[at + 1]?.offset ?? source.end
    const asTold = layoutOf(here, end)
    // A chosen delimiter may be that of another table.
    const isUnsplit = asTold.shape.required < 2 && delimiter !== undefined
    const block = isUnsplit ? findLayout(endingAt(source, end), { comment, missing }, here) : asTold
    if (block.shape.required < 2 && block.body.length < 3) {
      titles ??= here
      continue
    }
    const start = titles ?? here
    titles = undefined
    if (!hasOwnHeader(block)) continue
    if (!before) {
      const first = layoutOf(undefined, start.offset)
      if (!isFirstTable(first, start.line)) continue
      tables[0] = { offset: source.start, line: 1, top: first.skipRows + 1 }
      before = first
    }
    const titled = start !== here || block.titles.length > 0
    const isNextPage = !titled && dropsReportLines(overrides) && repeatsHeader(block, before)
    if (isNextPage || !differs(block, before, here.blank || start.blank, start !== here)) continue
    tables.push({ offset: start.offset, line: start.line, top: block.skipRows + 1 })
    before = block
  }
  return tables.length > 1 ? tables : []
}

function topOf({ sample, skipRows }: Layout): SampleRow | undefined {
  return sample.rows.find(({ line }) => line === skipRows + 1)
}

/** Names over rows of their width. One row of two cells is more likely a note. */
function isTable({ header, body, shape }: Layout): boolean {
  const enough = body.length >= (shape.required > 2 ? 1 : 2)
  return header !== undefined && header.length > 1 && enough && usualWidth(body) === shape.allowed
}

function hasOwnHeader(block: Layout): boolean {
  const top = topOf(block)
  return isTable(block) && (block.dialect.split === 'drawn' || (!!top && looksLikeNames(top)))
}

function isFirstTable(layout: Layout, lines: number): boolean {
  const { body, shape, header, dialect } = layout
  if (shape.required < 2 || body.length === 0) return false
  if (lines > MAX_NOTE_LINES || dialect.split === 'drawn') return true
  const typed = pureColumns(body, shape.required).some(Boolean)
  if (!header) return typed && body.length > 2 && shape.required > 2
  // Pairs of a name and a value describe the table below them.
  const isPairs = shape.required === 2 && !typed && body.some((row) => kindsOf(row)[1] !== 'text')
  return isTable(layout) && !isPairs && (typed || body.length > 1)
}

/** Whether the reader can skip the block's header as that of the table before it. */
function repeatsHeader(block: Layout, before: Layout): boolean {
  const [top, first] = [block, before].map((layout) => JSON.stringify(topOf(layout)?.cells))
  return (
    top === first &&
    block.extraHeader.length === 0 &&
    block.dialect.split === undefined &&
    pureColumns(before.body, before.shape.required).some(Boolean)
  )
}

/** Whether a block is not just more rows of the table before it. */
function differs(block: Layout, before: Layout, blank: boolean, titled: boolean): boolean {
  const top = topOf(block)
  const isStrong = !!top && isStrongHeader(top, block.body)
  const isResized = block.shape.required !== before.shape.required
  if (!blank) return isResized && isStrong && block.body.length > 1
  if (block.dialect.split === 'drawn') return true
  if (top && !isResized && !titled && continuesTable(top, topOf(before), before.body)) return false
  if (isStrong) return true
  const typed = pureColumns(before.body, before.shape.required).some(Boolean)
  const repeats = block.header?.join() === before.header?.join()
  return block.body.length > 1 && (isResized || repeats || (typed && titled))
}
