import type { ReadOverrides, Source } from '../../read-options.ts'
import type { Dialect, Place, RowShape } from '../dialect.ts'
import { findDialect } from './find-dialect.ts'
import { countTitleRows, hasHeader } from './find-header.ts'
import { spansLines, usualWidth, type SampleRow } from './sample.ts'
import { declaredDelimiter, skipLines } from './skip-lines.ts'

/** Where the table is in a file, and how its rows are written. */
export interface Layout {
  readonly dialect: Dialect
  readonly shape: RowShape
  readonly multiline: boolean
  /** The trimmed names, without blank ones at the end. Absent if there is no header. */
  readonly header?: readonly string[]
  /** Lines with text that were found to stand above the table. */
  readonly titles: readonly SampleRow[]
  /** How many lines lie above the table. */
  readonly skipRows: number
  /** Where the data starts. */
  readonly first: Place
}

/** Detects in phases, each of which the user can override: lines to skip, dialect, titles, header. */
export function findLayout(source: Source, overrides: ReadOverrides): Layout {
  const declared = declaredDelimiter(source)
  const start = skipLines(source, Math.max(overrides.skipRows ?? 0, declared ? 1 : 0))
  const delimiter = overrides.delimiter ?? declared
  const { dialect, rows, end } = findDialect(source, start, { ...overrides, delimiter })

  const titles = rows.slice(0, overrides.skipRows === undefined ? countTitleRows(rows) : 0)
  const table = rows.slice(titles.length)
  const top = table.at(0)
  const named = top !== undefined && (overrides.header ?? hasHeader(table))
  const body = named ? table.slice(1) : table
  const header = named ? top.cells.map((cell) => cell?.trim() ?? '') : undefined
  // A delimiter at the end of every line makes a cell, but no column.
  const allowed = header?.length ?? usualWidth(body)
  while (header?.at(-1) === '') header.pop()
  const used = body.reduce((most, row) => Math.max(most, Math.min(allowed, usedWidth(row))), 0)
  const { offset, line } = body.at(0) ?? (top ? end : start)
  return {
    dialect,
    shape: { required: Math.max(header?.length ?? 0, used), allowed },
    multiline: dialect.quote !== '' && body.some(spansLines),
    header,
    titles,
    skipRows: (top ?? start).line - 1,
    first: { offset, line },
  }
}

function usedWidth({ cells }: SampleRow): number {
  let width = cells.length
  while (width > 0 && cells[width - 1] === null) width--
  return width
}
