import { DATE_READINGS } from '../../columns/date-readings.ts'
import { quoteName } from '../../formula/index.ts'
import { castFailures } from '../../kernels/cast-failures.ts'
import { describeValue, requireChoice } from '../arguments/checks.ts'
import type { CastOptions } from '../values/cast-vector.ts'
import { chosenNames, convertColumns, type ColumnRefs } from '../arguments/column-ref.ts'
import { convertVector, type CastType } from '../values/convert.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf, warn } from '../state/state.ts'
import { warnOfDigits } from '../state/warn-of-digits.ts'
import { warnOf1970, warnOfDayOrder } from '../state/warn-of-dates.ts'

/**
 * Changes the type of columns in place; `null` means all. A value that does not fit becomes
 * missing, and `warnings` says how many did.
 */
export function cast(
  this: DataFrame,
  columns: ColumnRefs | null,
  type: CastType,
  options: CastOptions = {},
): DataFrame {
  const state = stateOf(this)
  const { table, execution } = state
  requireChoice('The option decimal', options.decimal ?? '.', ['.', ','])
  requireChoice('The option dayFirst', options.dayFirst ?? false, [true, false])
  requireChoice('The option reading', options.reading ?? 'year', DATE_READINGS)
  state.table = convertColumns(table, chosenNames(table, columns), (vector, name) => {
    const converted = convertVector(vector, type, options, execution)
    if (type === 'date' && vector.type === 'number' && !options.reading)
      warnOf1970(this, name, vector)
    if (converted.storage === vector.storage) return converted
    if (vector.type === 'text' && converted.type === 'number' && type !== 'duration') {
      warnOfDigits(this, `number(${quoteName(name)}, '${options.decimal ?? '.'}')`, table)
    }
    if (vector.type === 'text' && type === 'date' && options.dayFirst === undefined) {
      warnOfDayOrder(this, name, vector, converted)
    }
    const { count, examples } = castFailures(vector, converted, execution)
    if (count > 0) {
      const values = `${count} ${count === 1 ? 'value' : 'values'} of ${JSON.stringify(name)}`
      const shown = examples.map(describeValue).join(', ')
      warn(this, 'cast', `${values} did not fit ${type} and became missing, such as ${shown}.`)
    }
    return converted
  })
  return this
}
