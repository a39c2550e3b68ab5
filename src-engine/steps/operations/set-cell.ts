import { withValue } from '../../columns/schema.ts'
import type { Value, Vector } from '../../columns/vector.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { concatVectors } from '../../kernels/concat.ts'
import { sliceVector } from '../../kernels/take.ts'
import { columnByColumn, type OnColumns } from './define-operation.ts'

interface SetCell extends OnColumns {
  /** Positions, rising. */
  readonly rows: readonly number[]
  readonly value: Value
}

export const setCell = columnByColumn<SetCell>({
  column: (column, { value }) => withValue(column, value),
  vector(vector, { rows, value }, execution) {
    const cell = vectorFromValues(vector.type, [value], execution)
    const below = (row: number, index: number): Vector[] => [
      cell,
      sliceVector(vector, row + 1, rows.at(index + 1) ?? vector.length),
    ]
    return concatVectors([sliceVector(vector, 0, rows[0]), ...rows.flatMap(below)], execution)
  },
})
