// What a verb makes of a value or a callback that does not quite fit its columns.
import { formatValue } from '../columns/format-value.ts'
import { DAY } from '../columns/time-units.ts'
import type { Value, Vector } from '../columns/vector.ts'
import { computeVector, filterTable } from '../formula/index.ts'
import { countMissing } from '../kernels/missing.ts'
import { describeValue } from './arguments.ts'
import type { Callback } from './callback.ts'
import type { DataFrame } from './data-frame.ts'
import { typeOfCell } from './from-cells.ts'
import { stateOf, warn } from './state.ts'

/** A number this near 0 is more likely a year than an instant. 0 itself is taken to be meant. */
const YEAR = 365 * DAY

/** Warns if `cell` became a `value` of the column that means something else, as 2024 does as a date. */
export function warnOfMeaning(
  frame: DataFrame,
  cell: unknown,
  value: Value,
  { type }: Vector,
  name: string,
): DataFrame {
  const own = typeOfCell(cell)
  const isChanged =
    (own === 'number' && type === 'date' && cell !== 0 && Math.abs(Number(cell)) < YEAR) ||
    (own === 'number' && type === 'boolean' && Number(cell) !== Number(value)) ||
    (own === 'date' && (type === 'number' || type === 'boolean')) ||
    (own === 'boolean' && type === 'date')
  if (isChanged) {
    const column = `Column ${JSON.stringify(name)} is ${type}`
    warn(
      frame,
      'value-type',
      `${column}, so ${describeValue(cell)} counts as ${formatValue(value, type)}.`,
    )
  }
  return frame
}

/** Warns of a callback that names more arguments than it gets, since the others are `undefined`. */
export function warnOfArguments(frame: DataFrame, callback: Callback, given: number): DataFrame {
  if (callback.length > given) {
    const counts = `takes ${callback.length} arguments and was given ${given}`
    warn(frame, 'callback', `A callback ${counts}. The others were undefined.`)
  }
  return frame
}

/** Warns if texts were read as dates with the month first, and fit the other order just as well. */
export function warnOfDayOrder(frame: DataFrame, name: string, texts: Vector, dates: Vector): void {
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
