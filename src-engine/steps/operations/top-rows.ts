import { topRows as keepTop } from '../../kernels/window/top-rows.ts'
import type { Grouping } from '../../kernels/window/window.ts'
import { checkedGrouping } from '../parts/window.ts'
import type { OperationKind } from './define-operation.ts'

/** Keeps the first `count` rows of each group in its order, and leaves them in the table's. */
export const topRows: OperationKind<Grouping & { readonly count: number }> = {
  columns(operation, input) {
    checkedGrouping(operation, input)
    return input
  },
  run: (operation, table, execution) => keepTop(table, operation.count, operation, execution),
}
