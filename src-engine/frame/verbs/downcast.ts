import type { Vector } from '../../columns/vector.ts'
import { compactVector } from '../../kernels/compact.ts'
import { forEachBatch } from '../../kernels/statistics/blocks.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import type { DataFrame } from '../data-frame.ts'
import { wholeDType, type DeclaredVector, type NumberDType } from '../values/dtypes.ts'
import { derive, stateOf } from '../state/state.ts'

/** A new frame in which each column has the narrowest storage and dtype that lose nothing. */
export function downcast(this: DataFrame): DataFrame {
  const { table, execution } = stateOf(this)
  const vectors = table.vectors.map((vector): DeclaredVector => {
    const compact = compactVector(vector, execution)
    return vector.type === 'number'
      ? { ...compact, dtype: narrowestDType(compact, execution) }
      : compact
  })
  return derive(this, { ...table, vectors })
}

function narrowestDType(vector: Vector, execution: Execution): NumberDType {
  const batch = new Float64Array(BATCH_ROWS)
  let whole = true
  let single = true
  forEachBatch(vector, 0, vector.length, batch, (count) => {
    for (let i = 0; i < count; i++) {
      if (Number.isNaN(batch[i])) continue
      whole &&= Number.isInteger(batch[i])
      single &&= Math.fround(batch[i]) === batch[i]
    }
  })
  const { min, max } = totalsOf(vector, execution)
  return (whole ? wholeDType(min || 0, max || 0) : undefined) ?? (single ? 'f32' : 'f64')
}
