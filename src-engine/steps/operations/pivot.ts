import { columnNamed } from '../../columns/schema.ts'
import type { SpreadValue } from '../../kernels/encode.ts'
import { aggregateColumn } from '../../kernels/group/aggregate.ts'
import { pivotNames, pivotTable, type PivotSpec } from '../../kernels/pivot.ts'
import type { OperationKind } from './define-operation.ts'

interface Pivot {
  readonly spec: PivotSpec
  /** The values that become columns. */
  readonly spread: readonly SpreadValue[]
}

export const pivot: OperationKind<Pivot> = {
  columns({ spec, spread }, input) {
    const { rows, aggregates, mark } = spec
    const cells = aggregates.map((aggregate) => aggregateColumn(input, aggregate))
    return pivotNames(
      spec,
      spread.map(({ name }) => name),
    ).map((name, index, { length }) => {
      if (index < rows.length) return columnNamed(input, name)
      if (mark !== undefined && index === length - 1) return { name, type: 'boolean' }
      return { ...cells[(index - rows.length) % cells.length], name }
    })
  },
  run: ({ spec }, table, execution) => pivotTable(table, spec, execution),
}
