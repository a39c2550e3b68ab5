import { distinctRows } from '../../kernels/distinct.ts'
import { sameColumns, type OnColumns, type OperationKind } from './define-operation.ts'

/** Keeps the first of the rows that agree in these columns. */
export const distinct: OperationKind<OnColumns> = {
  columns: sameColumns,
  run: ({ columns }, table, execution) => distinctRows(table, columns, execution),
}
