import { normalizeVector } from '../../kernels/normalize.ts'
import { columnByColumn, numberColumn, type OnColumns } from './define-operation.ts'

export const normalize = columnByColumn<OnColumns & { readonly method: 'range' | 'standard' }>({
  column: numberColumn,
  vector: (vector, { method }, execution) => normalizeVector(vector, method, execution),
})
