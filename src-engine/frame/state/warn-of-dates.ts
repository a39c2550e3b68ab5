import type { Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { allIn1970, computeVector, filterTable, reviewDates } from '../../formula/index.ts'
import { countMissing } from '../../kernels/missing.ts'
import { surveyReadings } from '../../kernels/survey-readings.ts'
import { stateOf, warn, type Frame } from './state.ts'

/** Warns if numbers that were taken for milliseconds all gave dates at the start of their count. */
export function warnOf1970(frame: Frame, name: string, numbers: Vector): void {
  const { execution } = stateOf(frame)
  if (!allIn1970(numbers, execution)) return
  const { likeliest = 'seconds' } = surveyReadings(numbers, execution)
  warn(
    frame,
    'dates-in-1970',
    `The numbers of ${JSON.stringify(name)} were read as milliseconds, so every date falls in or ` +
      `just before 1970. If they are something else, say so, as in { reading: '${likeliest}' }.`,
  )
}

/** The same for each call of `date` in a formula. */
export function warnOfDateCalls(frame: Frame, formula: string, table: Table): void {
  if (!/\bdate\s*\(/i.test(formula)) return
  const { execution } = stateOf(frame)
  const isSuspect = (values: Vector): boolean =>
    values.type === 'number' && allIn1970(values, execution)
  for (const { call, better } of reviewDates(formula, table, execution, isSuspect).doubts) {
    warn(
      frame,
      'dates-in-1970',
      `${call} reads milliseconds, so every date falls in or just before 1970. ` +
        `For other numbers write ${better?.call ?? 'date_from(value, reading)'}.`,
    )
  }
}

/** Warns if texts were read as dates with the month first, and fit the other order just as well. */
export function warnOfDayOrder(frame: Frame, name: string, texts: Vector, dates: Vector): void {
  const { execution } = stateOf(frame)
  const table = { names: ['x', 'read'], vectors: [texts, dates], rowCount: texts.length }
  const differing = filterTable(table, 'date(x, true) != read', execution)
  if (differing.rowCount === 0) return
  const swapped = computeVector(table, 'date(x, true)', execution)
  if (countMissing(swapped, execution) > countMissing(dates, execution)) return
  const fit = `The dates in column ${JSON.stringify(name)} fit either order of day and month`
  warn(
    frame,
    'day-order-guessed',
    `${fit}, and were read month first. Set dayFirst if that is wrong.`,
  )
}
