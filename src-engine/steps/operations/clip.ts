import { revalued } from '../../columns/schema.ts'
import { clipVector } from '../../kernels/clip.ts'
import { columnByColumn, type OnColumns } from './define-operation.ts'

export const clip = columnByColumn<OnColumns & { readonly min?: number; readonly max?: number }>({
  column: revalued,
  vector: (vector, { min = -Infinity, max = Infinity }, execution) =>
    clipVector(vector, min, max, execution),
})
