import { spreadOf, type SpreadValue } from '../../kernels/encode.ts'
import type { TextOrder } from '../../kernels/sort/sort.ts'
import type { Operation } from '../operation.ts'
import { ask, type Asking } from '../question.ts'

/** Asks which values `column` has after the operations `before`, to make a column of each. */
export function askSpread(
  column: string,
  before: readonly Operation[] = [],
  order?: TextOrder,
): Asking<SpreadValue[]> {
  return ask({
    operations: [...before, { verb: 'group', keys: [column], aggregates: [] }],
    read: ({ vectors }, execution) => spreadOf(vectors[0], column, execution, order),
  })
}
