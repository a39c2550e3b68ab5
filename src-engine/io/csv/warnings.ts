import { roundedColumn, TOO_MANY_DIGITS } from '../../columns/parse/lost-digits.ts'
import { PIVOT_YEAR } from '../../columns/parse/parse-date.ts'
import { LONG_DECIMAL, ROUNDED, SHORT_YEAR, TOO_FINE, VARIES } from '../../columns/parse/traits.ts'
import { readValues } from '../../columns/read-value.ts'
import type { Vector } from '../../columns/vector.ts'
import type { ReadOverrides, Warning } from '../read-options.ts'
import {
  COMMA,
  DAY_FIRST,
  MONTH_FIRST,
  POINT,
  type Evidence,
  type Reading,
} from './cells/evidence.ts'
import { countShowing } from './decide-types.ts'
import { kindOf } from './detect/cell-kind.ts'
import type { Layout } from './detect/find-layout.ts'
import type { TableStart } from './detect/find-tables.ts'
import type { Line } from './detect/lines.ts'
import type { SampleRow } from './detect/sample.ts'
import type { Dialect } from './dialect.ts'
import { joinNotes } from './notes.ts'
import type { Range } from './read-ranges.ts'
import { LINES_NOTED, type Note, type Notes } from './scan/row-scanner.ts'

export interface SettledColumn {
  readonly name: string
  readonly vector: Vector
  readonly evidence: Evidence
  readonly reading: Reading
}

const LINES_NAMED = 5
/** A text column that starts with this many values of one other type was probably meant to be so. */
const CONVINCING_VALUES = 20

/** What the user should know about rows that were not as the header promised. */
export function rowWarnings(
  { titles, shape, dialect, extraHeader, rowNames, skipRows, sample, header, body }: Layout,
  { short, long, strayQuote, openQuote, skipped, misaligned }: Notes,
): Warning[] {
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
    ...noted(
      'header-rows',
      noteOf(extraHeader),
      (lines) =>
        `Skipped ${lines} as part of the header, starting with ${quoted(extraHeader[0].text)}.`,
    ),
    ...noted(
      'row-names',
      rowNames ? { count: 1, lines: [top] } : undefined,
      (line) =>
        `The header on ${line} is one name short, so the first column was taken for row names.`,
    ),
    ...noted('skipped-lines', skipped, (lines) =>
      dialect.split === 'drawn'
        ? `Skipped ${lines}, outside the drawn table.`
        : `Skipped the comments on ${lines}.`,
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
  ]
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

export function tableWarnings(
  tables: readonly Pick<TableStart, 'top'>[],
  index: number,
  { table }: ReadOverrides,
): Warning[] {
  if (tables.length === 0 || table !== undefined) return []
  const lines = tables.map(({ top }) => top)
  const other = index === 0 ? 2 : 1
  const message = `The file has ${tables.length} tables, which start on lines ${lines.join(', ')}. Only table ${index + 1}, the longest, was read.`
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

/** What was guessed, or could not be kept, in each column. */
export function columnWarnings(
  columns: readonly SettledColumn[],
  ranges: readonly Pick<Range, 'firstLine' | 'columns'>[],
  delimiter: string,
  isRead: (column: number) => boolean = () => true,
): Warning[] {
  const evidence = columns.map((column) => column.evidence)
  const marksShown = [POINT, COMMA].filter((mark) => countShowing(evidence, mark) > 0).length
  const markInDoubt = marksShown === 2 || (marksShown === 0 && delimiter === ';')
  return columns.flatMap((column, index) => {
    if (!isRead(index)) return []
    const name = quoted(column.name)
    const misfits = joinNotes(ranges, (range) => range.columns[index]?.misfits)
    const describe = (lines: string): string =>
      `Column ${name} has values that are not of type ${column.vector.type} on ${lines}. They are missing.`
    return [...noted('type-mismatch', misfits, describe), ...guesses(column, name, markInDoubt)]
  })
}

function* guesses(column: SettledColumn, name: string, markInDoubt: boolean): Generator<Warning> {
  const { vector, reading } = column
  const { traits, ruledOut, odd } = column.evidence
  if (vector.type === 'text') {
    if (!odd || !looksTyped(vector, odd.text, reading.firstRules)) return
    const message = `Column ${name} is text because line ${odd.line} has ${quoted(odd.text)}.`
    yield { code: 'mixed-types', message, line: odd.line }
    return
  }
  if (vector.type === 'number' && markInDoubt && traits & VARIES && !(ruledOut & (POINT | COMMA))) {
    const mark = reading.comma ? 'comma' : 'point'
    const message = `Column ${name} could have either decimal mark, and was read with a ${mark}. Set the decimal mark if that is wrong.`
    yield { code: 'decimal-guessed', message }
  }
  if (vector.type === 'number' && traits & ROUNDED) yield roundedColumn(name)
  else if (vector.type === 'number' && traits & LONG_DECIMAL && !reading.firstRules) {
    const message = `Column ${name} has decimals with ${TOO_MANY_DIGITS}, so they are rounded. Read it as text to keep every digit.`
    yield { code: 'long-decimals', message }
  }
  if (vector.type === 'number' && column.evidence.gapMarker) {
    const message = `Column ${name} has ".", ".." or ":" among its numbers. They were read as missing.`
    yield { code: 'missing-guessed', message }
  }
  if (vector.type !== 'date') return
  if (traits & VARIES && !(ruledOut & (MONTH_FIRST | DAY_FIRST))) {
    const order = reading.dayFirst ? 'day' : 'month'
    const message = `The dates in column ${name} fit either order of day and month, and were read ${order} first. Set the day order if that is wrong.`
    yield {
      code: 'day-order-guessed',
      message,
      ...(!reading.dayFirst && { overrides: { dayFirst: true } }),
    }
  }
  if (traits & SHORT_YEAR) {
    const message = `Column ${name} has two-digit years. They were read as ${1900 + PIVOT_YEAR} to ${1999 + PIVOT_YEAR}.`
    yield { code: 'century-guessed', message }
  }
  if (traits & TOO_FINE) {
    const message = `Column ${name} has times finer than a millisecond, which were cut. Read it as text to keep every digit.`
    yield { code: 'time-cut', message }
  }
}

/**
 * True if the column begins with one type, or has it in most of its first values. The latter says
 * nothing of codes, only some of which have a leading zero.
 */
function looksTyped(vector: Vector, odd: string, firstRules?: boolean): boolean {
  const kinds = readValues(vector, 0, Math.min(vector.length, 5 * CONVINCING_VALUES))
    .map((cell) => kindOf(cell as string | null, firstRules))
    .filter((kind) => kind !== undefined)
  const typed = kinds.filter((kind) => kind !== 'text')
  const isUniform =
    typed.length > 1 && !/^\d+$/.test(odd) && typed.every((kind) => kind === typed[0])
  const firstOdd = kinds.findIndex((kind) => kind !== typed[0])
  return firstOdd >= CONVINCING_VALUES || (isUniform && typed.length >= (2 / 3) * kinds.length)
}

function noted(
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

function quoted(text = ''): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text)
}
