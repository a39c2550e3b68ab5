import type { Table } from '../columns/table.ts'
import type { Vector } from '../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'

/**
 * The rows at `positions` (shared memory, owned by the result from now on), in that order.
 * No values are copied: columns that shared a row index share the new one.
 */
export function takeRows(table: Table, positions: Int32Array, execution: Execution): Table {
  const composed = new Map<Int32Array | undefined, Int32Array>([[undefined, positions]])
  const vectors = table.vectors.map((vector) => {
    if (!composed.has(vector.rows)) {
      composed.set(vector.rows, takeVector(vector, positions, execution).rows!)
    }
    return { ...vector, length: positions.length, rows: composed.get(vector.rows) }
  })
  return { names: table.names, vectors, rowCount: positions.length }
}

export function takeVector<V extends Vector>(
  vector: V,
  positions: Int32Array,
  execution: Execution,
): V {
  const { length } = positions
  if (!vector.rows) return { ...vector, length, rows: positions }
  const rows = allocate(Int32Array, length)
  runRows(composeKernel, { source: vector.rows, positions, rows }, length, execution)
  return { ...vector, length, rows }
}

/** Positions `from`..`to`, which must lie inside the table. Copies nothing. */
export function sliceRows(table: Table, from: number, to: number): Table {
  const sliced = new Map<Int32Array, Int32Array>()
  const vectors = table.vectors.map((vector) => {
    if (!vector.rows) return sliceVector(vector, from, to)
    if (!sliced.has(vector.rows)) sliced.set(vector.rows, vector.rows.subarray(from, to))
    return { ...vector, length: to - from, rows: sliced.get(vector.rows) }
  })
  return { names: table.names, vectors, rowCount: to - from }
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
