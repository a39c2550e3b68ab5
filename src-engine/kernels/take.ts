import type { Table } from '../columns/table.ts'
import type { Vector } from '../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { sequence } from './select-rows.ts'

/**
 * The rows at `positions` (shared memory, owned by the result from now on), in that order.
 * No values are copied: columns that shared a row index share the new one.
 */
export function takeRows(table: Table, positions: Int32Array, execution: Execution): Table {
  const composed = new Map<Int32Array | undefined, Int32Array>([[undefined, positions]])
  return reindexed(table, positions.length, (rows) => {
    if (!composed.has(rows)) composed.set(rows, compose(rows!, positions, execution))
    return composed.get(rows)!
  })
}

function reindexed(table: Table, length: number, index: (rows?: Int32Array) => Int32Array): Table {
  const vectors = table.vectors.map((vector) => ({ ...vector, length, rows: index(vector.rows) }))
  const lineage = table.lineage?.map(({ tables, rows }) => ({ tables, rows: index(rows) }))
  return { names: table.names, vectors, rowCount: length, ...(lineage && { lineage }) }
}

export function takeVector<V extends Vector>(
  vector: V,
  positions: Int32Array,
  execution: Execution,
): V {
  const rows = vector.rows ? compose(vector.rows, positions, execution) : positions
  return { ...vector, length: positions.length, rows }
}

function compose(source: Int32Array, positions: Int32Array, execution: Execution): Int32Array {
  const rows = allocate(Int32Array, positions.length)
  runRows(composeKernel, { source, positions, rows }, positions.length, execution)
  return rows
}

/** Positions `from`..`to`, which must lie inside the table. Copies no value. */
export function sliceRows(table: Table, from: number, to: number): Table {
  if (from === 0 && to === table.rowCount) return table
  const sliced = new Map<Int32Array, Int32Array>()
  const slice = (rows: Int32Array): Int32Array => {
    if (!sliced.has(rows)) sliced.set(rows, rows.subarray(from, to))
    return sliced.get(rows)!
  }
  const vectors = table.vectors.map((vector) =>
    vector.rows
      ? { ...vector, length: to - from, rows: slice(vector.rows) }
      : sliceVector(vector, from, to),
  )
  const lineage = table.lineage?.map(({ tables, rows }) => ({
    tables,
    rows: rows ? slice(rows) : sequence(to - from, from),
  }))
  return { names: table.names, vectors, rowCount: to - from, ...(lineage && { lineage }) }
}

export function sliceVector(vector: Vector, from: number, to: number): Vector {
  const { storage, rows } = vector
  const length = to - from
  if (rows) return { ...vector, length, rows: rows.subarray(from, to) }
  if (storage.form === 'floats') {
    return { ...vector, length, storage: { ...storage, values: storage.values.subarray(from, to) } }
  }
  if (storage.form === 'spans') {
    const spans = storage.spans.subarray(3 * from, 3 * to)
    return { ...vector, length, storage: { ...storage, spans } }
  }
  return { ...vector, length, storage: { ...storage, codes: storage.codes.subarray(from, to) } }
}

interface ComposeInput {
  readonly source: Int32Array
  readonly positions: Int32Array
  readonly rows: Int32Array
}

export const composeKernel = defineRowKernel(
  'compose-rows',
  ({ source, positions, rows }: ComposeInput) =>
    (from, to) => {
      for (let i = from; i < to; i++) rows[i] = source[positions[i]]
    },
)
