import { duplicateRows } from '../../kernels/duplicates.ts'
import { sameColumns, type OnColumns, type OperationKind } from './define-operation.ts'

/** Keeps every row that agrees with another in these columns. */
export const duplicates: OperationKind<OnColumns> = {
  columns: sameColumns,
  run: ({ columns }, table, execution) => duplicateRows(table, columns, execution),
}
