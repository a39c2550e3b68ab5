import { withVector } from '../../columns/table.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { concatVectors } from '../../kernels/concat.ts'
import { sliceVector } from '../../kernels/take.ts'
import { requireEvenLength, vectorOfData, type ColumnData } from '../input/build-table.ts'
import type { Cell } from '../values/cells.ts'
import { nameOf, rowPosition, vectorOf, type ColumnRef } from '../arguments/column-ref.ts'
import { requireCell } from '../values/convert.ts'
import type { DataFrame } from '../data-frame.ts'
import { keepingDType } from '../values/dtypes.ts'
import { assign, stateOf } from '../state/state.ts'
import { warnOfMeaning } from '../state/warn-of-misfits.ts'

/** Replaces a column in place, or adds one under a new name. */
export function setCol(this: DataFrame, column: ColumnRef, values: ColumnData): DataFrame {
  const state = stateOf(this)
  const { table, execution } = state
  const name = typeof column === 'string' ? column : nameOf(table, column)
  const vector = vectorOfData(values, name, execution, table.vectors[table.names.indexOf(name)])
  const { names, vectors } = withVector(table, name, vector)
  const isBlank = table.names.length === 0 && table.rowCount === 0
  state.table = requireEvenLength(names, vectors, isBlank ? vector.length : table.rowCount)
  return this
}

/** Changes one cell in place. It takes a pass over the column, so for many cells use `setCol`. */
export function setVal(this: DataFrame, row: number, column: ColumnRef, value: Cell): DataFrame {
  const { table, execution } = stateOf(this)
  const name = nameOf(table, column)
  const vector = vectorOf(table, name)
  const position = rowPosition(table, row)
  const converted = requireCell(value, vector.type, name, vector.zone)
  warnOfMeaning(this, value, converted, vector, name)
  const cell = vectorFromValues(vector.type, [converted])
  const parts = [
    sliceVector(vector, 0, position),
    cell,
    sliceVector(vector, position + 1, vector.length),
  ]
  return assign(this, name, keepingDType(concatVectors(parts, execution), vector, converted))
}
