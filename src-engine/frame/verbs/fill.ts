import type { Vector } from '../../columns/vector.ts'
import { fillAlong, fillMissing } from '../../kernels/fill.ts'
import { countMissing } from '../../kernels/missing.ts'
import { describeValue, isRecord, wrongArgument } from '../arguments/checks.ts'
import type { Cell } from '../values/cells.ts'
import { chosenNames, gathered, convertColumns, type ColumnRefs } from '../arguments/column-ref.ts'
import { convertCell, requireCell } from '../values/convert.ts'
import type { DataFrame } from '../data-frame.ts'
import { keepingDType } from '../values/dtypes.ts'
import { typeOfCell } from '../values/from-cells.ts'
import { derive, stateOf, warn } from '../state/state.ts'
import { warnOfMeaning } from '../state/warn-of-misfits.ts'

/**
 * Replaces missing values in place, by default in every column, with `value` in each column's own
 * type. A column that cannot hold it is an error if it was named, and otherwise a warning.
 */
export function fillNA(
  this: DataFrame,
  value: NonNullable<Cell>,
  columns?: ColumnRefs | null,
): DataFrame {
  const state = stateOf(this)
  const { table, execution } = state
  if (isRecord(value) ? typeOfCell(value) !== 'date' : !typeOfCell(value)) {
    throw wrongArgument('The value to fill with', 'a number, string, boolean or Date', value)
  }
  const named = columns !== undefined && columns !== null
  state.table = convertColumns(table, chosenNames(table, columns), (vector, name) => {
    const { type, zone } = vector
    const filler = named ? requireCell(value, type, name, zone) : convertCell(value, type, zone)
    if (countMissing(vector, execution) === 0) return vector
    if (filler !== undefined) {
      warnOfMeaning(this, value, filler, vector, name)
      return keepingDType(fillMissing(vector, filler!, execution), vector, filler)
    }
    const reason = `${describeValue(value)} is not a ${vector.type}`
    warn(this, 'fill', `Column ${JSON.stringify(name)} keeps its missing values: ${reason}.`)
    return vector
  })
  return this
}

/** A new frame in which each missing value is the nearest one above it; by default in every column. */
export function fillDown(this: DataFrame, ...columns: ColumnRefs[]): DataFrame {
  return fillTowards(this, columns, 'down')
}

/** A new frame in which each missing value is the nearest one below it; by default in every column. */
export function fillUp(this: DataFrame, ...columns: ColumnRefs[]): DataFrame {
  return fillTowards(this, columns, 'up')
}

function fillTowards(frame: DataFrame, columns: ColumnRefs[], direction: 'down' | 'up'): DataFrame {
  const { table, execution } = stateOf(frame)
  const fill = (vector: Vector): Vector =>
    keepingDType(fillAlong(vector, direction, execution), vector)
  return derive(frame, convertColumns(table, chosenNames(table, gathered(columns)), fill))
}
