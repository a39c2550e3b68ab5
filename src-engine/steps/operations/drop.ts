import { selectColumns } from '../../columns/table.ts'
import type { OnColumns, OperationKind } from './define-operation.ts'

export const drop: OperationKind<OnColumns> = {
  columns: ({ columns }, input) => input.filter(({ name }) => !columns.includes(name)),
  run: ({ columns }, table) =>
    selectColumns(
      table,
      table.names.filter((name) => !columns.includes(name)),
    ),
}
