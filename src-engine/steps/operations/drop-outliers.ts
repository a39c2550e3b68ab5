import { dropOutliers as dropRows } from '../../kernels/drop-outliers.ts'
import { sameColumns, type OnColumns, type OperationKind } from './define-operation.ts'

export const dropOutliers: OperationKind<OnColumns & { readonly fence: number }> = {
  columns: sameColumns,
  run: ({ columns, fence }, table, execution) => dropRows(table, columns, fence, execution),
}
