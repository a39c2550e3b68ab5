import { revalued } from '../../columns/schema.ts'
import { mergeTexts, type Merge } from '../../kernels/merge/merge-values.ts'
import { columnByColumn, type OnColumns } from './define-operation.ts'

export const mergeValues = columnByColumn<OnColumns & { readonly merges: readonly Merge[] }>({
  column: revalued,
  vector: (vector, { merges }, execution) => mergeTexts(vector, merges, execution),
})
