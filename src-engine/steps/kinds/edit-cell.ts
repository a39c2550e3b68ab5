import { z } from 'zod'
import { valueReader } from '../../columns/read-value.ts'
import { schemaOf } from '../../columns/schema.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import { quoteValue } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defineKind, stepSchema, valueSchema } from '../define-kind.ts'
import { cellValue } from '../parts/cell-value.ts'
import { positionsOfOrigin, rowOriginSchema } from '../parts/row-origin.ts'
import { ask } from '../question.ts'

const schema = stepSchema('editCell', {
  /** From 0, in the table that the step was given when the cell was edited. */
  row: z.int().nonnegative(),
  /** Which row that was. The edit follows it, and `row` and `previous` no longer count. */
  origin: rowOriginSchema.optional(),
  column: z.string(),
  value: valueSchema,
  /** What the cell held. If earlier steps or the file bring another value there, the step fails. */
  previous: valueSchema.optional(),
})

export const editCell = defineKind(schema, {
  *plan(step, input) {
    const { column, origin } = step
    const value = cellValue(step.value, input, column)
    const rows = yield* ask({
      operations: [],
      read: (table, execution) =>
        origin ? positionsOfOrigin(table, origin, execution) : [checkedRow(step, table)],
    })
    if (!rows) {
      throw new OctopusError(
        'argument',
        'The edited row cannot be told any more: the file, or a summary before this step, has ' +
          'changed. Edit the cell again, or delete this step.',
      )
    }
    const values = rows.map(() => value)
    return rows.length > 0 ? [{ verb: 'setCell', columns: [column], rows, values }] : []
  },
  leaves: ({ column }, name) => column !== name,
})

/** An edit without an origin knows its row only by its place and by what the cell held. */
function checkedRow({ row, column, previous }: z.infer<typeof schema>, table: Table): number {
  const vector = vectorNamed(table, column)
  const place = `row ${(row + 1).toLocaleString('en-US')}`
  if (row >= table.rowCount) {
    throw new OctopusError(
      'argument',
      `There is no ${place} here any more. Delete this step, or move it up.`,
    )
  }
  const held = valueReader(vector)(row)
  if (previous !== undefined && held !== cellValue(previous, schemaOf(table), column)) {
    throw new OctopusError(
      'argument',
      `The cell in ${place} held ${quoteValue(previous, vector.type, vector.zone)} when it was edited, and now ` +
        `holds ${quoteValue(held, vector.type, vector.zone)}. The rows may have moved: edit the cell again.`,
    )
  }
  return row
}
