import { columnNamed } from '../../columns/schema.ts'
import { selectColumns } from '../../columns/table.ts'
import type { OnColumns, OperationKind } from './define-operation.ts'

/** Keeps only these columns, in this order. */
export const select: OperationKind<OnColumns> = {
  columns: ({ columns }, input) => columns.map((name) => columnNamed(input, name)),
  run: ({ columns }, table) => selectColumns(table, columns),
}
