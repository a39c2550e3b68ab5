import { namesOf, revalued } from '../../columns/schema.ts'
import type { JsonSurvey } from '../../io/json/in-cells/survey-cells.ts'
import { keepsColumn, unpackCells, unpackedNames } from '../../io/json/in-cells/unpack-json.ts'
import type { OperationKind } from './define-operation.ts'

export const unpackJson: OperationKind<JsonSurvey & { readonly column: string }> = {
  columns(operation, input) {
    const { column, fields } = operation
    const added = unpackedNames(namesOf(input), column, fields).map((name, index) =>
      revalued({ ...fields[index], name }),
    )
    return input.flatMap((each) =>
      each.name !== column ? [each] : keepsColumn(operation) ? [revalued(each), ...added] : added,
    )
  },
  run: (operation, table, execution) => unpackCells(table, operation.column, operation, execution),
}
