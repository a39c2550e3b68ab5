import { gatherCodes, readCodes } from '../../columns/codes.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import type { CodedStorage, Codes, Vector } from '../../columns/vector.ts'
import { sliceVector } from '../../kernels/take.ts'
import type { ColumnReference, Lookup } from '../expression.ts'
import { codeRoom, LANE_ROWS } from '../lanes/registers.ts'

/** Up to `LANE_ROWS` rows to evaluate: the first `count` of `positions`, or else a run at `from`. */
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
  const codes = new Int32Array(batchRows(table.rowCount))
  const results = { ...leaf.results, rows: codes }
  return (batch) => {
    readCodes(view(batch) as Vector<CodedStorage>, 0, batch.count, codes)
    return results
  }
}

export function columnViewer(vector: Vector): Viewer {
  const { rows } = vector
  let picked: Int32Array | undefined
  return ({ from, count, positions }) => {
    if (!positions) return sliceVector(vector, from, from + count)
    if (!rows) return { ...vector, rows: positions }
    gatherCodes(rows, positions, 0, count, (picked ??= new Int32Array(batchRows(vector.length))))
    return { ...vector, rows: picked }
  }
}

/** Copies the first `count` codes of a viewer's vector to where WebAssembly can read them. */
export function codeLoader({ codes }: CodedStorage): (vector: Vector, count: number) => Codes {
  const narrow = codeRoom(codes)
  const wide = codeRoom(new Int32Array(0))
  return (vector, count) => {
    const coded = vector as Vector<CodedStorage>
    if (coded.rows) readCodes(coded, 0, count, wide)
    else narrow.set(coded.storage.codes)
    return coded.rows ? wide : narrow
  }
}

export function batchRows(rowCount: number): number {
  return Math.min(LANE_ROWS, rowCount)
}
