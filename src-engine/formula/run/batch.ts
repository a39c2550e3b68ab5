import { readCodes } from '../../columns/codes.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import type { CodedStorage, Vector } from '../../columns/vector.ts'
import { sliceVector } from '../../kernels/take.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import type { ColumnReference, Lookup } from '../expression.ts'

/** Up to `BATCH_ROWS` rows to evaluate: the first `count` of `positions`, or else a run at `from`. */
export interface Batch {
  readonly from: number
  readonly count: number
  readonly positions: Int32Array | undefined
}

/** Gives a vector whose positions from 0 hold a batch's values, valid until the next call. */
export type Viewer = (batch: Batch) => Vector

export function viewerOf(leaf: ColumnReference | Lookup, table: Table): Viewer {
  const view = columnViewer(vectorNamed(table, leaf.name))
  if (leaf.kind === 'column') return view
  const codes = new Int32Array(BATCH_ROWS)
  const results = { ...leaf.results, rows: codes }
  return (batch) => {
    readCodes(view(batch) as Vector<CodedStorage>, 0, batch.count, codes)
    return results
  }
}

export function columnViewer(vector: Vector): Viewer {
  const { rows } = vector
  const picked = new Int32Array(BATCH_ROWS)
  const view = { ...vector, rows: picked }
  return ({ from, count, positions }) => {
    if (!positions) return sliceVector(vector, from, from + count)
    if (rows) for (let i = 0; i < count; i++) picked[i] = rows[positions[i]]
    else picked.set(positions)
    return view
  }
}
