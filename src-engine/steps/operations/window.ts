import { columnNamed, schemaOf, withColumns } from '../../columns/schema.ts'
import type { Column, Schema } from '../../columns/schema.ts'
import { vectorNamed, withVector, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { computeVector } from '../../formula/index.ts'
import { bytesPerRow, windowColumn, Windows } from '../../kernels/window/window.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { requireMemory } from '../../runtime/memory.ts'
import { checkedGrouping, takenApart, type AnyWindow } from '../parts/window.ts'
import { numberColumn, type OperationKind } from './define-operation.ts'

const PERCENT = { prefix: '', suffix: '%' }

/** Adds or replaces a column for each window. Each sees the ones before it. */
export const window: OperationKind<{ readonly windows: readonly AnyWindow[] }> = {
  columns: ({ windows }, input) => windows.reduce(withWindowColumn, input),
  run({ windows }, table, execution) {
    let schema = schemaOf(table)
    const bases = windows.map((each) => {
      const { base } = takenApart(each, schema)
      schema = withWindowColumn(schema, each)
      return base
    })
    requireMemory(table.rowCount * bytesPerRow(bases))
    const computer = new Windows()
    return windows.reduce((input, each, index) => {
      const part = during(execution, index / windows.length, (index + 1) / windows.length)
      return withVector(input, each.name, vectorOf(input, each, computer, part))
    }, table)
  },
}

export function withWindowColumn(input: Schema, each: AnyWindow): Schema {
  checkedGrouping(each, input)
  const { base, formula } = takenApart(each, input)
  return withColumns(input, [formula ? numberColumn(each) : windowColumn(input, base)])
}

/** The columns that the formula of a window reads. */
export function operandsOf({ column }: AnyWindow, base: Column, input: Schema): Schema {
  return [
    { ...columnNamed(input, column!), name: 'value' },
    { ...base, name: 'base' },
  ]
}

function vectorOf(table: Table, each: AnyWindow, computer: Windows, execution: Execution): Vector {
  const { base, formula } = takenApart(each, schemaOf(table))
  if (!formula) return computer.vectorOf(table, base, execution)
  const value = vectorNamed(table, each.column!)
  const vectors = [value, computer.vectorOf(table, base, during(execution, 0, 0.8))]
  const operands = { names: ['value', 'base'], vectors, rowCount: table.rowCount }
  const result = computeVector(operands, formula, during(execution, 0.8, 1))
  const unit = each.op === 'percentChange' ? PERCENT : each.op === 'change' && value.unit
  return unit ? { ...result, unit } : result
}
