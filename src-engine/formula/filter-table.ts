import type { Table } from '../columns/table.ts'
import { offsetsOf } from '../kernels/select-rows.ts'
import { takeRows } from '../kernels/take.ts'
import { runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { compileFormula, schemaOf } from './check.ts'
import { wordsFor } from './run/bits.ts'
import { columnsFor } from './run/compute.ts'
import { listSelectedKernel, selectKernel } from './run/filter-kernels.ts'
import { planFilter } from './run/plan-filter.ts'

/** The rows in which the formula is true, in their order. No values are copied. */
export function filterTable(table: Table, formula: string, execution: Execution): Table {
  const { rowCount } = table
  const expression = compileFormula(formula, schemaOf(table), 'boolean')
  const columns = columnsFor(expression, table)
  const condition = planFilter(expression, 1, columns, execution)

  // Bits first, so that the row index can be allocated at its exact size.
  const morselWords = wordsFor(Math.min(rowCount, execution.morselRows))
  const words = allocate(Int32Array, morselWords * Math.ceil(rowCount / execution.morselRows))
  const input = { words, morselWords, condition, table: columns, cancel: execution.cancel?.buffer }
  const starts = offsetsOf(runRows(selectKernel, input, rowCount, execution))
  if (starts.at(-1) === rowCount) return table
  const out = allocate(Int32Array, starts.at(-1)!)
  const rest = { ...execution, onProgress: undefined }
  runRows(listSelectedKernel, { words, morselWords, starts, out }, rowCount, rest)
  return takeRows(table, out, rest)
}
