import type { Vector } from '../../columns/vector.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { differenceOf } from '../../kernels/exact/sum.ts'
import { momentsOf, type Moments } from '../../kernels/statistics/moments.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf } from '../state/state.ts'
import { byColumn } from './by-column.ts'

/** A row for each column: its `dtype`, and for numbers `min`, `max`, `range`, `mean` and `stdev`. */
export function summary(this: DataFrame): DataFrame {
  const { table, execution } = stateOf(this)
  const all = table.vectors.map((vector) =>
    vector.type === 'number' ? momentsOf(vector, execution) : undefined,
  )
  const each = (pick: (moments: Moments) => number): Vector =>
    vectorFromValues(
      'number',
      all.map((moments) => moments && pick(moments)),
    )
  return byColumn(this, table.names, {
    dtype: vectorFromValues('text', this.dtypes),
    min: each(({ min }) => min),
    max: each(({ max }) => max),
    range: each(({ min, max }) => differenceOf(max, min)),
    mean: each(({ mean }) => mean),
    stdev: each(({ deviation }) => deviation),
  })
}
