import { withColumns } from '../../columns/schema.ts'
import { appendMismatch, commonColumn, concatRows } from '../../kernels/concat.ts'
import type { OperationKind } from './define-operation.ts'

/** Puts the other table's rows below. */
export const append: OperationKind<object> = {
  columns: (_, input, other) =>
    withColumns(
      input,
      other.map((lower) => {
        const upper = input.find(({ name }) => name === lower.name)
        return upper ? commonColumn(upper, lower, appendMismatch(lower.name)) : lower
      }),
    ),
  run: (_, table, execution, other) => concatRows([table, other()], execution),
}
