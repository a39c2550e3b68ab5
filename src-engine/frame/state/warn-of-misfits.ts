// What a verb makes of a value or a callback that does not quite fit its columns.
import { formatValue } from '../../columns/format-value.ts'
import { DAY } from '../../columns/time-units.ts'
import type { Value, Vector } from '../../columns/vector.ts'
import { describeValue } from '../arguments/checks.ts'
import type { Callback } from '../compute/callback.ts'
import { typeOfCell } from '../values/from-cells.ts'
import { warn, type Frame } from './state.ts'

/** A number this near 0 is more likely a year than an instant. 0 itself is taken to be meant. */
const YEAR = 365 * DAY

/** Warns if `cell` became a `value` of the column that means something else, as 2024 does as a date. */
export function warnOfMeaning<Self extends Frame>(
  frame: Self,
  cell: unknown,
  value: Value,
  { type }: Vector,
  name: string,
): Self {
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
export function warnOfArguments<Self extends Frame>(
  frame: Self,
  callback: Callback,
  given: number,
): Self {
  if (callback.length > given) {
    const counts = `takes ${callback.length} arguments and was given ${given}`
    warn(frame, 'callback', `A callback ${counts}. The others were undefined.`)
  }
  return frame
}
