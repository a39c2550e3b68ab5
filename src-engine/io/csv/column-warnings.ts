import { roundedColumn, TOO_MANY_DIGITS } from '../../columns/parse/lost-digits.ts'
import { PIVOT_YEAR } from '../../columns/parse/parse-date.ts'
import { LONG_DECIMAL, ROUNDED, SHORT_YEAR, TOO_FINE, VARIES } from '../../columns/parse/traits.ts'
import { readValues } from '../../columns/read-value.ts'
import type { Vector } from '../../columns/vector.ts'
import type { Warning } from '../read-options.ts'
import {
  COMMA,
  DAY_FIRST,
  isUnreadable,
  MONTH_FIRST,
  POINT,
  type Evidence,
  type Reading,
} from './cells/evidence.ts'
import { countShowing } from './decide-types.ts'
import { kindOf } from './detect/cell-kind.ts'
import { joinNotes } from './notes.ts'
import type { Range } from './read-ranges.ts'
import { noted, quoted } from './warnings.ts'

export interface SettledColumn {
  readonly name: string
  readonly vector: Vector
  readonly evidence: Evidence
  readonly reading: Reading
}

/** A text column that starts with this many values of one other type was probably meant to be so. */
const CONVINCING_VALUES = 20

/** What was guessed, or could not be kept, in each column. */
export function columnWarnings(
  columns: readonly SettledColumn[],
  ranges: readonly Pick<Range, 'firstLine' | 'columns'>[],
  delimiter: string,
  isRead: (column: number) => boolean = () => true,
): Warning[] {
  const evidence = columns.map((column) => column.evidence)
  const marksShown = [POINT, COMMA].filter((mark) => countShowing(evidence, mark) > 0).length
  const mayHaveCommas = delimiter === ';' || (delimiter === '\t' && !columns[0]?.reading.firstRules)
  const markInDoubt = marksShown === 2 || (marksShown === 0 && mayHaveCommas)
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
    const clash = (['number', 'date'] as const).find((type) => isUnreadable(ruledOut, type))
    if (!odd && clash && !reading.firstRules) {
      const ways = clash === 'date' ? 'orders of day and month' : 'decimal marks'
      yield { code: 'mixed-types', message: `Column ${name} is text because it has both ${ways}.` }
    }
    if (!odd || !looksTyped(vector, odd.text, reading.firstRules)) return
    const message = `Column ${name} is text because line ${odd.line} has ${quoted(odd.text)}.`
    yield { code: 'mixed-types', message, line: odd.line }
    return
  }
  if (vector.type === 'number' && markInDoubt && traits & VARIES && !(ruledOut & (POINT | COMMA))) {
    const mark = reading.comma ? 'comma' : 'point'
    const message = `Column ${name} could have either decimal mark, and was read with a ${mark}.`
    const overrides = { decimal: reading.comma ? '.' : ',' } as const
    const action = `Read a decimal ${reading.comma ? 'point' : 'comma'}`
    yield { code: 'decimal-guessed', message, overrides, action }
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
    const message = `The dates in column ${name} fit either order of day and month, and were read ${order} first.`
    const action = `Read the ${reading.dayFirst ? 'month' : 'day'} first`
    yield { code: 'day-order-guessed', message, overrides: { dayFirst: !reading.dayFirst }, action }
  }
  if (traits & SHORT_YEAR) {
    const message = `Column ${name} has two-digit years. They were read as ${1900 + PIVOT_YEAR} to ${1999 + PIVOT_YEAR}.`
    const offer =
      traits & VARIES ? { overrides: { yearFirst: true }, action: 'Read the year first' } : {}
    yield { code: 'century-guessed', message, ...offer }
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
