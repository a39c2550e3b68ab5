import { sliceRows } from '../../kernels/take.ts'
import type { OperationKind } from './define-operation.ts'

export const slice: OperationKind<{ readonly end: 'first' | 'last'; readonly count: number }> = {
  columns: (_, input) => input,
  run({ end, count }, table) {
    const kept = Math.min(count, table.rowCount)
    const from = end === 'first' ? 0 : table.rowCount - kept
    return sliceRows(table, from, from + kept)
  },
}
