import { sortTable, type TextOrder } from '../../kernels/sort/sort.ts'
import { sameColumns, type OperationKind } from './define-operation.ts'

interface Sort {
  readonly keys: readonly { readonly column: string; readonly descending: boolean }[]
  readonly order?: TextOrder
}

export const sort: OperationKind<Sort> = {
  columns: ({ keys }, input) => sameColumns({ columns: keys.map(({ column }) => column) }, input),
  run: ({ keys, order }, table, execution) => sortTable(table, keys, execution, order),
}
