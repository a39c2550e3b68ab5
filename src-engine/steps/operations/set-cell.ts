import { withValue } from '../../columns/schema.ts'
import type { Value } from '../../columns/vector.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { concatVectors } from '../../kernels/concat.ts'
import { takeVector } from '../../kernels/take.ts'
import { allocate } from '../../runtime/memory.ts'
import { columnByColumn, type OnColumns } from './define-operation.ts'

interface SetCell extends OnColumns {
  /** Positions, each once. */
  readonly rows: readonly number[]
  /** One for each of them. */
  readonly values: readonly Value[]
}

export const setCell = columnByColumn<SetCell>({
  column: (column, { values }) => values.reduce(withValue, column),
  vector(vector, { rows, values }, execution) {
    const cells = { ...vectorFromValues(vector.type, values, execution), shownAs: vector.shownAs }
    const positions = allocate(Int32Array, vector.length)
    for (let row = 0; row < positions.length; row++) positions[row] = row
    for (const [index, row] of rows.entries()) positions[row] = vector.length + index
    return takeVector(concatVectors([vector, cells], execution), positions, execution)
  },
})
