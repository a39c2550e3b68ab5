import { binEdges, binVector } from '../../kernels/bins.ts'
import { columnByColumn, numberColumn, type OnColumns } from './define-operation.ts'

interface Bin extends OnColumns {
  /** What the bins have equal. */
  readonly method: 'width' | 'frequency'
  readonly count: number
}

/** Gives the number of each value's bin, from 0. */
export const bin = columnByColumn<Bin>({
  column: numberColumn,
  vector: (vector, { count, method }, execution) =>
    binVector(vector, binEdges(vector, count, method, execution), execution),
})
