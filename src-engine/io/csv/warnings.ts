import type { ReadOverrides, Warning } from '../read-options.ts'
import type { Choice } from './choose-table.ts'
import { kindOf } from './detect/cell-kind.ts'
import type { Layout } from './detect/find-layout.ts'
import { MAX_TABLES, type TableStart } from './detect/find-tables.ts'
import type { Line } from './detect/lines.ts'
import type { SampleRow } from './detect/sample.ts'
import { lacksName } from './detect/short-header.ts'
import type { Dialect } from './dialect.ts'
import { LINES_NOTED, type Note, type Notes } from './scan/row-scanner.ts'

const LINES_NAMED = 5

/** What the user should know about rows that were not as the header promised. */
export function rowWarnings(
  layout: Layout,
  { short, long, strayQuote, openQuote, skipped, misaligned }: Notes,
): Warning[] {
  const { titles, shape, dialect, extraHeader, rowNames, skipRows, sample, header, body } = layout
  const noteOf = (all: readonly Line[]): Note | undefined =>
    all.length > 0
      ? {
          count: all.length,
          lines: all.slice(0, dialect.firstRules ? undefined : LINES_NOTED).map(({ line }) => line),
        }
      : undefined
  const top = skipRows + 1
  const opensInHeader = header && sample.notes.openQuote?.lines.includes(top - sample.start.line)
  const opened = opensInHeader
    ? { count: 1 + (openQuote?.count ?? 0), lines: [top, ...(openQuote?.lines ?? [])] }
    : openQuote
  return [
    ...noted(
      'title-lines',
      noteOf(titles),
      (lines) => `Skipped ${lines} above the table, starting with ${quoted(titles[0].text)}.`,
    ),
    ...headerWarnings(extraHeader, 1, layout.hasLevels),
    ...noted(
      'row-names',
      rowNames ? { count: 1, lines: [top] } : undefined,
      (line) =>
        `The header on ${line} is one name short, so the first column was taken for row names.`,
    ),
    ...noted(
      'short-header',
      header && !rowNames && !dialect.firstRules && lacksName(header, shape.allowed, body)
        ? { count: 1, lines: [top] }
        : undefined,
      (line) =>
        `The header on ${line} seems one name short, so names may be over the wrong columns.`,
    ).map((warning) => ({
      ...warning,
      overrides: { rowNames: true },
      action: 'Move the names right',
    })),
    ...noted('skipped-lines', skipped, (lines) =>
      dialect.split === 'drawn'
        ? `Skipped ${lines}, outside the drawn table.`
        : `Skipped the ${[dialect.comment && 'comments', dialect.repeated && 'repeated header'].filter(Boolean).join(' and the ')} on ${lines}.`,
    ),
    ...noted(
      'misaligned',
      misaligned,
      (lines) =>
        `Text runs from one column into the next on ${lines}, and was cut there. Check the widths.`,
    ),
    ...noted(
      'short-rows',
      short,
      (lines) => `Fewer than ${shape.required} cells on ${lines}. The rest are missing.`,
    ),
    ...noted(
      'long-rows',
      long,
      (lines) =>
        `More than ${shape.allowed} cells on ${lines}. The extra values are in added columns.`,
    ),
    ...noted(
      'stray-quotes',
      // An apostrophe inside a cell is nothing odd.
      dialect.quote === "'" && !dialect.firstRules ? undefined : strayQuote,
      (lines) =>
        `A quote that neither ends its cell nor is doubled on ${lines}. It was kept as text.`,
    ),
    ...noted('open-quotes', opened, (lines) =>
      dialect.quote
        ? `A quote opens a cell and is not closed on ${lines}. It was kept as text.`
        : `Quotes do not enclose cells on ${lines}, so all quotes were kept as text.`,
    ),
    ...noted(
      'joined-lines',
      noteOf(body.filter((row) => joinsRows(row, dialect)).map((row) => ({ ...row, text: '' }))),
      (lines) => `Quotes on ${lines} join lines that each look like a whole row.`,
    ).map((warning) => ({ ...warning, overrides: { quote: '' }, action: 'Read quotes as text' })),
    ...noted(
      'long-rows',
      dialect.firstRules
        ? undefined
        : noteOf(shiftedRows(body, shape.allowed).map((row) => ({ ...row, text: '' }))),
      (lines) => `One delimiter too many on ${lines}, so values may be in the wrong columns.`,
    ),
    ...(sample.mayBeList ? [LIST_WARNING] : []),
  ]
}

const LIST_WARNING: Warning = {
  code: 'spaces-guessed',
  message: 'The lines were split at single spaces, but each could also be one value.',
  overrides: { split: 'delimiter' },
  action: 'Read them as one column',
}

/** Of the `lines` that follow `nameRows` rows of names. */
export function headerWarnings(
  lines: readonly Omit<Line, 'offset'>[],
  nameRows: number,
  areJoined = false,
): Warning[] {
  const note =
    lines.length > 0 ? { count: lines.length, lines: lines.map(({ line }) => line) } : undefined
  return noted('header-rows', note, (named) =>
    areJoined
      ? `Joined the names on ${named} to those above.`
      : `Skipped ${named} as part of the header, starting with ${quoted(lines[0].text)}.`,
  ).map((warning) => ({ ...warning, overrides: { headerRows: nameRows }, action: 'Read as data' }))
}

/** An empty last column takes up a row's extra cell, so the row does not count as long. */
function shiftedRows(body: readonly SampleRow[], width: number): SampleRow[] {
  const filled = body.filter(({ cells }) => cells[width - 1])
  const isShifted = ({ cells }: SampleRow): boolean => cells.length === width + 1 && !cells[width]
  return 2 * filled.length < body.length &&
    filled.every(isShifted) &&
    body.some(({ cells }) => cells.length === width)
    ? filled
    : []
}

/** Two stray quotes, such as ditto marks, make one valid cell of the rows between them. */
function joinsRows({ cells }: SampleRow, { delimiter, doubtsQuotes }: Dialect): boolean {
  if (!doubtsQuotes || !delimiter || cells.length < 3) return false
  const broken = cells.filter((cell) => cell?.includes('\n'))
  // In prose a space follows.
  if (broken.length !== 1 || broken[0]!.includes(`${delimiter} `)) return false
  const lines = cells
    .join(delimiter)
    .split('\n')
    .map((line) => line.split(delimiter))
  const hasValues = (column: number): boolean =>
    lines.every((line) => (kindOf(line[column]) ?? 'text') !== 'text')
  return (
    lines.every(({ length }) => length === cells.length) && cells.some((_, at) => hasValues(at))
  )
}

/** What the user should know about the part of the file that was read. */
export function choiceWarnings(
  { tables, index, closing, hasTooMany }: Choice,
  overrides: ReadOverrides,
): Warning[] {
  const warnings = tableWarnings(tables, index, overrides)
  if (hasTooMany) {
    const message = `The file has more than ${MAX_TABLES} tables. They were read as one.`
    warnings.push({ code: 'several-tables', message })
  }
  if (closing) {
    warnings.push({ code: 'skipped-lines', message: `Skipped ${quoted(closing)} below the table.` })
  }
  return warnings
}

export function tableWarnings(
  tables: readonly Pick<TableStart, 'top'>[],
  index: number,
  { table }: ReadOverrides,
): Warning[] {
  if (tables.length === 0 || table !== undefined) return []
  const lines = tables.map(({ top }) => top)
  const other = index === 0 ? 2 : 1
  const message = `The file has ${tables.length} tables, which start on lines ${lines.slice(0, LINES_NOTED).join(', ')}${lines.length > LINES_NOTED ? '…' : ''}. Only table ${index + 1}, the longest, was read.`
  return [
    {
      code: 'several-tables',
      message,
      line: lines[0],
      lines,
      overrides: { table: other },
      action: `Read table ${other}`,
    },
  ]
}

export function noted(
  code: string,
  note: Note | undefined,
  describe: (lines: string) => string,
): Warning[] {
  if (!note) return []
  const { count, lines } = note
  const more =
    count > LINES_NAMED ? ` and ${(count - LINES_NAMED).toLocaleString('en-US')} more` : ''
  const named = `${count === 1 ? 'line' : 'lines'} ${lines.slice(0, LINES_NAMED).join(', ')}${more}`
  return [{ code, message: describe(named), line: lines[0], ...(count > 1 && { lines }) }]
}

export function quoted(text = ''): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text)
}
