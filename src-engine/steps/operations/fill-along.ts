import { fillAlong as fillVector } from '../../kernels/fill.ts'
import { columnByColumn, type OnColumns } from './define-operation.ts'

/** Fills from the nearest present value above (`down`) or below (`up`). */
export const fillAlong = columnByColumn<OnColumns & { readonly direction: 'down' | 'up' }>({
  column: (column) => column,
  vector: (vector, { direction }, execution) => fillVector(vector, direction, execution),
})
