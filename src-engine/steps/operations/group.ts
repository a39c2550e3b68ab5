import { columnNamed } from '../../columns/schema.ts'
import { aggregateColumn } from '../../kernels/group/aggregate.ts'
import { groupTable, type Aggregate } from '../../kernels/group/group-table.ts'
import type { OperationKind } from './define-operation.ts'

interface Group {
  readonly keys: readonly string[]
  readonly aggregates: readonly Aggregate[]
}

export const group: OperationKind<Group> = {
  columns: ({ keys, aggregates }, input) => [
    ...keys.map((key) => columnNamed(input, key)),
    ...aggregates.map((aggregate) => aggregateColumn(input, aggregate)),
  ],
  run: ({ keys, aggregates }, table, execution) => groupTable(table, keys, aggregates, execution),
}
