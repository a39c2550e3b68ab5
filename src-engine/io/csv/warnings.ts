import { roundedColumn } from '../../columns/parse/lost-digits.ts'
import { PIVOT_YEAR } from '../../columns/parse/parse-date.ts'
import { ROUNDED, SHORT_YEAR, TOO_FINE, VARIES } from '../../columns/parse/traits.ts'
import { readValues } from '../../columns/read-value.ts'
import type { Vector } from '../../columns/vector.ts'
import type { Warning } from '../read-options.ts'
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
import { joinNotes } from './notes.ts'
import type { Range } from './read-ranges.ts'
import type { Note, Notes } from './scan/row-scanner.ts'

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
  { titles, shape, dialect }: Layout,
  { short, long, strayQuote }: Notes,
): Warning[] {
  const skipped =
    titles.length > 0 ? { count: titles.length, lines: titles.map(({ line }) => line) } : undefined
  const title = titles[0]?.cells.filter((cell) => cell !== null).join(dialect.delimiter)
  return [
    ...noted(
      'title-lines',
      skipped,
      (lines) => `Skipped ${lines} above the table, starting with ${quoted(title)}.`,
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
      strayQuote,
      (lines) =>
        `A quote that neither ends its cell nor is doubled on ${lines}. It was kept as text.`,
    ),
  ]
}

/** What was guessed, or could not be kept, in each column. */
export function columnWarnings(
  columns: readonly SettledColumn[],
  ranges: readonly Range[],
  delimiter: string,
): Warning[] {
  const evidence = columns.map((column) => column.evidence)
  const marksShown = [POINT, COMMA].filter((mark) => countShowing(evidence, mark) > 0).length
  const markInDoubt = marksShown === 2 || (marksShown === 0 && delimiter === ';')
  return columns.flatMap((column, index) => {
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
    if (!odd || !looksTyped(vector, odd.text)) return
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
  if (vector.type !== 'date') return
  if (traits & VARIES && !(ruledOut & (MONTH_FIRST | DAY_FIRST))) {
    const order = reading.dayFirst ? 'day' : 'month'
    const message = `The dates in column ${name} fit either order of day and month, and were read ${order} first. Set the day order if that is wrong.`
    yield { code: 'day-order-guessed', message }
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
function looksTyped(vector: Vector, odd: string): boolean {
  const kinds = readValues(vector, 0, Math.min(vector.length, 5 * CONVINCING_VALUES))
    .map((cell) => kindOf(cell as string | null))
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
