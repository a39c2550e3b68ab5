import { dropMissing as dropRows } from '../../kernels/missing.ts'
import { sameColumns, type OnColumns, type OperationKind } from './define-operation.ts'

export const dropMissing: OperationKind<OnColumns & { readonly match: 'any' | 'all' }> = {
  columns: sameColumns,
  run: ({ columns, match }, table, execution) => dropRows(table, columns, match, execution),
}
