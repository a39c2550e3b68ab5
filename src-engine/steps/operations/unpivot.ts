import type { Column } from '../../columns/schema.ts'
import { unpivotTable, type UnpivotSpec } from '../../kernels/reshape/unpivot.ts'
import type { OperationKind, Warned } from './define-operation.ts'

export const unpivot: OperationKind<UnpivotSpec & Warned> = {
  columns({ columns, name, value }, input) {
    const chosen = new Set(columns)
    const parts = input.filter((column) => chosen.has(column.name))
    const kept = input.filter((column) => !chosen.has(column.name))
    return [...kept, { name, type: 'text' }, sharedColumn(value, parts)]
  },
  run: (spec, table, execution) => unpivotTable(table, spec, execution),
}

/** The column for the values of `parts`, which have one type. */
export function sharedColumn(name: string, parts: readonly Column[]): Column {
  const type = parts.at(0)?.type ?? 'text'
  const floats = type === 'date' && parts.every((part) => part.floats)
  return { name, type, zone: parts.find(({ zone }) => zone)?.zone, floats }
}
