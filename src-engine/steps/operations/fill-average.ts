import { revalued } from '../../columns/schema.ts'
import { fillMissing } from '../../kernels/fill.ts'
import { quantilesOf } from '../../kernels/statistics/quantiles.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import { columnByColumn, type OnColumns } from './define-operation.ts'

export const fillAverage = columnByColumn<OnColumns & { readonly method: 'mean' | 'median' }>({
  column: revalued,
  vector(vector, { method }, execution) {
    const average =
      method === 'mean'
        ? totalsOf(vector, execution).mean
        : quantilesOf(vector, [0.5], execution)[0]
    return fillMissing(vector, average, execution)
  },
})
