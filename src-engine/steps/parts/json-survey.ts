import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { CellsJob } from '../../io/json/in-cells/parse-cells.ts'
import { surveyCells, type JsonSurvey } from '../../io/json/in-cells/survey-cells.ts'
import { cellsOf } from '../../kernels/reshape/cells.ts'
import { ask, type Asking } from '../question.ts'

/** Asks which fields the JSON in a column has, and of what types. */
export function askJson(column: string, into: CellsJob['into'], input: Schema): Asking<JsonSurvey> {
  columnNamed(input, column, ['text'])
  return ask({
    operations: [{ verb: 'select', columns: [column] }],
    read: (table, execution) =>
      surveyCells(cellsOf(table, column, execution), column, into, execution),
  })
}
