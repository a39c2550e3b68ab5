import type { Table } from '../columns/table.ts'
import type { Storage } from '../columns/vector.ts'
import { offsetsOf } from '../kernels/select-rows.ts'
import { takeRows } from '../kernels/take.ts'
import { runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { compileFormula } from './check.ts'
import { schemaOf } from '../columns/schema.ts'
import { columnsFor } from './run/compute.ts'
import { costOf, type Condition } from './run/condition.ts'
import { listSelectedKernel, selectKernel, wordsFor } from './run/filter-kernels.ts'
import { planFilter } from './run/plan-filter.ts'

/** Roughly, nanoseconds to fetch one value through a row index. */
const INDEXED_READ_COST = 3

/** The rows in which the formula is true, in their order. No values are copied. */
export function filterTable(table: Table, formula: string, execution: Execution): Table {
  const expression = compileFormula(formula, schemaOf(table), 'boolean')
  const columns = columnsFor(expression, table)
  const aligned = { ...execution, morselRows: 32 * wordsFor(execution.morselRows) }
  const quiet = { ...aligned, onProgress: undefined }
  const condition = planFilter(expression, 1, columns, execution)

  // Bits first, so that the row index can be allocated at its exact size.
  const stored = storedOrder(columns, condition)
  let selection = select(stored ?? columns, condition, aligned)
  if (stored) {
    const rows = columns.vectors[0].rows!
    selection = select(columns, { kind: 'listed', rows, words: selection.words }, quiet)
  }
  const kept = selection.starts.at(-1)!
  if (kept === table.rowCount) return table
  const out = allocate(Int32Array, kept)
  runRows(listSelectedKernel, { ...selection, out }, table.rowCount, quiet)
  return takeRows(table, out, quiet)
}

function select(
  table: Table,
  condition: Condition,
  execution: Execution,
): { words: Int32Array; starts: number[] } {
  const words = allocate(Int32Array, wordsFor(table.rowCount))
  const input = { words, condition, table, cancel: execution.cancel?.buffer }
  return { words, starts: offsetsOf(runRows(selectKernel, input, table.rowCount, execution)) }
}

/**
 * The columns without the row index that they share, if testing every stored row in order is
 * quicker than jumping to the ones that a sort or an earlier filter left.
 */
function storedOrder({ names, vectors, rowCount }: Table, condition: Condition): Table | undefined {
  const rows = vectors.at(0)?.rows
  if (!rows || vectors.some((vector) => vector.rows !== rows)) return undefined
  const length = vectors.reduce(
    (least, { storage }) => Math.min(least, storedRows(storage)),
    Infinity,
  )
  const cost = costOf(condition)
  if (length * cost > rowCount * (cost + INDEXED_READ_COST * vectors.length)) return undefined
  return {
    names,
    vectors: vectors.map(({ type, storage }) => ({ type, length, storage })),
    rowCount: length,
  }
}

function storedRows(storage: Storage): number {
  if (storage.form === 'floats') return storage.values.length
  return storage.form === 'spans' ? storage.spans.length / 3 : storage.codes.length
}
