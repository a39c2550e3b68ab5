import { compactVector } from '../../kernels/compact.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** A frame that shares these columns' memory. Changing either in place leaves the other alone. */
export function copy(this: DataFrame): DataFrame {
  return derive(this, stateOf(this).table)
}

/** A frame with memory of its own, so that a few rows of a large frame no longer keep it alive. */
export function clone(this: DataFrame): DataFrame {
  const { table, execution } = stateOf(this)
  const vectors = table.vectors.map((vector) => compactVector(vector, execution))
  return derive(this, { ...table, vectors })
}
