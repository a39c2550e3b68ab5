import { sampleRows } from '../../kernels/sample.ts'
import type { OperationKind } from './define-operation.ts'

/** Draws rows at random, and leaves them in their order. */
export const sample: OperationKind<{ readonly count: number; readonly seed: number }> = {
  columns: (_, input) => input,
  run: ({ count, seed }, table, execution) =>
    sampleRows(table, { count, seed, keepOrder: true }, execution),
}
