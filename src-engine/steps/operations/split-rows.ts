import { splitIntoRows, type SplitSpec } from '../../kernels/reshape/split-text.ts'
import type { OperationKind } from './define-operation.ts'

export const splitRows: OperationKind<SplitSpec> = {
  columns: (_, input) => input,
  run: (spec, table, execution) => splitIntoRows(table, spec, execution),
}
