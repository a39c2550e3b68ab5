import type { ReadOverrides, Source } from '../../read-options.ts'
import { readBytes } from '../../source/read-range.ts'
import type { Dialect, Place, RowShape } from '../dialect.ts'
import { isBoxRule } from './find-boxed.ts'
import { commentsAreRows, findComments, headerInComments } from './find-comments.ts'
import { findDialect } from './find-dialect.ts'
import { isRule } from './find-drawn.ts'
import { countTitleRows, hasHeader } from './find-header.ts'
import { findLevels } from './header-levels.ts'
import { countExtraHeaderRows, findLongRun, hasRowNames } from './header-parts.ts'
import { firstLines, isBlank, type Line } from './lines.ts'
import { dropsReportLines, headerLine, withoutRepeats } from './report-lines.ts'
import { spansLines, usualWidth, type Sample, type SampleRow } from './sample.ts'
import { declaredDelimiter, skipLines } from './skip-lines.ts'

/** Where the table is in a file, and how its rows are written. */
export interface Layout {
  readonly dialect: Dialect
  readonly shape: RowShape
  readonly multiline: boolean
  /** The trimmed names, without blank ones at the end. Absent if there is no header. */
  readonly header?: readonly string[]
  /** Whether the header's line is to be skipped if it comes again. */
  readonly mayRepeat: boolean
  /** The lines of the header after the first, such as units. */
  readonly extraHeader: readonly Line[]
  /** Whether those lines were joined to the names. */
  readonly hasLevels: boolean
  /** Whether the names were moved right, past a column of row names. */
  readonly rowNames: boolean
  /** Lines with text that were found to stand above the table. */
  readonly titles: readonly Line[]
  /** How many lines lie above the table. */
  readonly skipRows: number
  /** Where the data starts. */
  readonly first: Place
  /** What all this was judged from, and the rows of data among that. */
  readonly sample: Sample
  readonly body: readonly SampleRow[]
}

/** The rows from the table's top on, and what stands above them. */
interface Top {
  readonly sample: Sample
  readonly titles: readonly Line[]
  readonly table: readonly SampleRow[]
  /** Whether the top row is known to hold the names, or known not to. */
  readonly named?: boolean
}

/**
 * Detects in phases, each of which the user can override: lines to skip, comments, dialect, titles,
 * header. Looks from `from` on, or from the top of the file.
 */
export function findLayout(source: Source, overrides: ReadOverrides, from?: Place): Layout {
  const declared = declaredDelimiter(source)
  const start = skipLines(source, Math.max(overrides.skipRows ?? 0, declared ? 1 : 0), from)
  const found = findTop(source, start, { ...overrides, delimiter: overrides.delimiter ?? declared })
  const { sample, titles, table } = found
  const { dialect } = sample
  const guesses = !dialect.firstRules

  const top = table.at(0)
  const hasQuotedStart =
    table.length > 1 && readBytes(source, table[1].offset, 1).toString() === dialect.quote
  const seemsShifted =
    guesses && !!top && hasRowNames(table, hasQuotedStart, dialect.split === 'spaces')
  const toldOfNames = overrides.rowNames || (overrides.headerRows ?? 1) > 1 || undefined
  const names =
    top && (overrides.rowNames ?? seemsShifted) ? { ...top, cells: [null, ...top.cells] } : top
  const levels = guesses ? findLevels(table) : undefined
  const named =
    !!names &&
    (overrides.header ??
      toldOfNames ??
      found.named ??
      (!!levels || hasHeader([names, ...table.slice(1)])))
  const below = named ? table.slice(1) : table
  const guessExtra = (): number => (guesses ? countExtraHeaderRows(below, overrides.missing) : 0)
  const headerRows = overrides.headerRows ?? sample.headerRows ?? levels?.rowCount
  const hasLevels = named && !!levels && headerRows === levels.rowCount
  const extra = !named ? 0 : headerRows ? headerRows - 1 : guessExtra()
  const rest = below.slice(extra)
  const mayRepeat = named && dropsReportLines(overrides)
  const body = mayRepeat ? withoutRepeats(top!, rest) : rest
  const skipRows = (top ?? start).line - 1
  const repeated = body !== rest && headerLine(source, { sample, skipRows })

  const nameOf = (cell: string | null): string => {
    const name = cell?.trim() ?? ''
    return guesses && overrides.unwrap !== false ? name.replace(/^="([^"]*)"$/, '$1') : name
  }
  const header = named ? (hasLevels ? levels.names : names.cells).map(nameOf) : undefined
  // A delimiter at the end of every line makes a cell, but no column.
  const allowed = header?.length ?? usualWidth(body)
  while (header?.at(-1) === '') header.pop()
  const used = body.reduce((most, row) => Math.max(most, Math.min(allowed, usedWidth(row))), 0)
  const { offset, line } = rest.at(0) ?? (top ? sample.end : start)
  return {
    dialect: repeated ? { ...dialect, repeated } : dialect,
    mayRepeat,
    shape: { required: Math.max(header?.length ?? 0, used), allowed },
    multiline: dialect.quote !== '' && body.some(spansLines),
    header,
    extraHeader: below.slice(0, extra).map((row) => asLine(row, dialect)),
    hasLevels,
    rowNames: named && names !== top,
    titles,
    skipRows,
    first: { offset, line },
    sample,
    body,
  }
}

function findTop(source: Source, start: Place, overrides: ReadOverrides): Top {
  const mark = overrides.comment ?? (overrides.rules === 1 ? '' : '#')
  // Who counts the lines to skip has counted the comments too.
  const isCounted = overrides.skipRows !== undefined && overrides.comment === undefined
  const comments = isCounted ? undefined : findComments(source, start, mark)
  if (comments) {
    const sample = findDialect(source, comments.end, mark, overrides)
    if (overrides.comment !== undefined || !commentsAreRows(source, comments, sample)) {
      const header =
        overrides.header === false ? undefined : headerInComments(source, comments, sample)
      const below = belowTitles(source, comments.end, sample, overrides)
      if (!header || below.titles.length > 0)
        return { ...below, titles: [...comments.lines, ...below.titles] }
      return {
        sample,
        titles: comments.lines.filter(({ line }) => line !== header.line),
        table: [header, ...sample.rows],
        named: true,
      }
    }
  }
  return belowTitles(
    source,
    start,
    findDialect(source, start, overrides.comment ?? '', overrides),
    overrides,
  )
}

function belowTitles(
  source: Source,
  start: Place,
  sample: Sample,
  { skipRows }: ReadOverrides,
): Top {
  const { dialect, rows } = sample
  const top = rows.at(0) ?? start
  const above =
    top.line > start.line && (dialect.split || dialect.comment)
      ? firstLines(source, start, top.line - start.line, Infinity)
      : []
  const passed = above.filter((line) => !isBlank(line) && !isRule(line) && !isBoxRule(line))
  if (dialect.split === 'drawn') {
    // An empty header is no row, and lies above the rule.
    const named = !(above.at(-1)?.text.includes('|') && isRule(above.at(-1)!))
    return { sample, titles: passed.filter(({ text }) => /[^\s|]/.test(text)), table: rows, named }
  }
  let count = skipRows === undefined && dialect.split !== 'fixed' ? countTitleRows(rows) : 0
  if (skipRows === undefined && !dialect.firstRules) count = findLongRun(rows, count)
  if (!dialect.firstRules) {
    // The upper levels of a header look like titles.
    const upper = rows.slice(0, count).findIndex((_, at) => findLevels(rows.slice(at)))
    if (upper >= 0) count = upper
  }
  const titles = [...passed, ...rows.slice(0, count).map((row) => asLine(row, dialect))]
  return { sample, titles, table: rows.slice(count) }
}

function asLine({ offset, line, cells }: SampleRow, { split, delimiter }: Dialect): Line {
  return { offset, line, text: cells.filter((cell) => cell !== null).join(split ? ' ' : delimiter) }
}

function usedWidth({ cells }: SampleRow): number {
  let width = cells.length
  while (width > 0 && cells[width - 1] === null) width--
  return width
}
