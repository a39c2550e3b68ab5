import { revalued, withColumns } from '../../columns/schema.ts'
import type { JsonSurvey } from '../../io/json/in-cells/survey-cells.ts'
import { splitElements } from '../../io/json/in-cells/unpack-json.ts'
import type { OperationKind } from './define-operation.ts'

/** A row for each element of the JSON arrays in a column. */
export const splitArrays: OperationKind<JsonSurvey & { readonly column: string }> = {
  columns: ({ column, fields }, input) =>
    withColumns(
      input,
      fields.map((field) => revalued({ ...field, name: column })),
    ),
  run: (operation, table, execution) =>
    splitElements(table, operation.column, operation, execution),
}
