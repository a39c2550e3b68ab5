import { valueReader } from '../../columns/read-value.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import { quoteValue } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { StepOf } from '../step.ts'
import type { Operation } from '../operation.ts'
import { positionsOfOrigin } from '../row-origin.ts'
import { cellValue } from './cell-value.ts'

type EditCell = StepOf<'editCell'>

export function planEditCell(step: EditCell, table: Table, execution: Execution): Operation[] {
  const { column, origin } = step
  const value = cellValue(step.value, table, column)
  const rows = origin ? positionsOfOrigin(table, origin, execution) : [checkedRow(step, table)]
  if (!rows) {
    throw new OctopusError(
      'argument',
      'The edited row cannot be told any more: the file, or a summary before this step, has ' +
        'changed. Edit the cell again, or delete this step.',
    )
  }
  return rows.length > 0
    ? [{ verb: 'change', columns: [column], change: { method: 'setCell', rows, value } }]
    : []
}

/** An edit without an origin knows its row only by its place and by what the cell held. */
function checkedRow({ row, column, previous }: EditCell, table: Table): number {
  const vector = vectorNamed(table, column)
  const place = `row ${(row + 1).toLocaleString('en-US')}`
  if (row >= table.rowCount) {
    throw new OctopusError(
      'argument',
      `There is no ${place} here any more. Delete this step, or move it up.`,
    )
  }
  const held = valueReader(vector)(row)
  if (previous !== undefined && held !== cellValue(previous, table, column)) {
    throw new OctopusError(
      'argument',
      `The cell in ${place} held ${quoteValue(previous, vector.type, vector.zone)} when it was edited, and now ` +
        `holds ${quoteValue(held, vector.type, vector.zone)}. The rows may have moved: edit the cell again.`,
    )
  }
  return row
}
