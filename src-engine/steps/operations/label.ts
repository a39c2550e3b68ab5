import { labelEncode } from '../../kernels/encode.ts'
import { columnByColumn, numberColumn, type OnColumns } from './define-operation.ts'

/** Numbers the values from 0, in order of first appearance. */
export const label = columnByColumn<OnColumns>({
  column: numberColumn,
  vector: (vector, _, execution) => labelEncode(vector, execution).ids,
})
