import { withValue } from '../../columns/schema.ts'
import type { Value } from '../../columns/vector.ts'
import { fillMissing } from '../../kernels/fill.ts'
import { columnByColumn, type OnColumns } from './define-operation.ts'

export const fill = columnByColumn<OnColumns & { readonly value: NonNullable<Value> }>({
  column: (column, { value }) => withValue(column, value),
  vector: (vector, { value }, execution) => fillMissing(vector, value, execution),
})
