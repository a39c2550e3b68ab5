import { columnNamed } from '../../columns/schema.ts'
import { distinctNames } from '../../columns/table.ts'
import type { SpreadValue } from '../../kernels/encode.ts'
import { aggregateColumn } from '../../kernels/group/aggregate.ts'
import { pivotTable, type PivotSpec } from '../../kernels/pivot.ts'
import type { OperationKind } from './define-operation.ts'

interface Pivot {
  readonly spec: PivotSpec
  /** The values that become columns. */
  readonly spread: readonly SpreadValue[]
}

export const pivot: OperationKind<Pivot> = {
  columns({ spec: { rows, op, value }, spread }, input) {
    const cell = aggregateColumn(input, { op, column: value, name: '' })
    return distinctNames([...rows, ...spread.map(({ name }) => name)]).map((name, index) =>
      index < rows.length ? columnNamed(input, name) : { ...cell, name },
    )
  },
  run: ({ spec }, table, execution) => pivotTable(table, spec, execution),
}
