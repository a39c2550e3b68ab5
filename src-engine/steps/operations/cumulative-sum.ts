import { cumulativeSum as sumSoFar } from '../../kernels/cumulative-sum.ts'
import { columnByColumn, numberColumn, type OnColumns } from './define-operation.ts'

export const cumulativeSum = columnByColumn<OnColumns>({
  column: numberColumn,
  vector: (vector, _, execution) => sumSoFar(vector, execution),
})
