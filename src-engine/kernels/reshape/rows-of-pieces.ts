import { withVector, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { withParts } from '../lineage.ts'
import { offsetsOf, sequence } from '../select-rows.ts'
import { takeRows, takeVector } from '../take.ts'
import type { Cells } from './cells.ts'
import { requireRoom } from './require-room.ts'

export interface Pieces {
  /** The pieces of all the cells' texts, in order. */
  readonly values: Vector
  /** How many each text has, which is at least one. Shared memory. */
  readonly counts: Int32Array
}

/** The table with a row for each piece of the column's cells, and the piece in the cell's place. */
export function rowsOfPieces(
  table: Table,
  column: string,
  { ids }: Cells,
  { values, counts }: Pieces,
  execution: Execution,
): Table {
  const sizes = runRows(countPiecesKernel, { ids, counts }, table.rowCount, execution)
  const offsets = offsetsOf(sizes.map(({ total }) => total))
  const length = offsets.at(-1)!
  requireRoom('Splitting', table, length, ids ? [4] : [])

  const positions = allocate(Int32Array, length)
  const places = table.lineage && allocate(Int32Array, length)
  const repeats = ids && { starts: startsOf(counts), pieces: allocate(Int32Array, length) }
  const input = { ids, counts, offsets, positions, places, repeats }
  runRows(listPiecesKernel, input, table.rowCount, execution)

  const vector = repeats ? takeVector(values, repeats.pieces, execution) : values
  const result = withVector(takeRows(table, positions, execution), column, vector)
  const most = sizes.reduce((largest, size) => Math.max(largest, size.most), 0)
  return places ? withParts(result, countingVector(most), places) : result
}

function startsOf(counts: Int32Array): Int32Array {
  const starts = allocate(Int32Array, counts.length)
  for (let i = 1; i < counts.length; i++) starts[i] = starts[i - 1] + counts[i - 1]
  return starts
}

function countingVector(length: number): Vector {
  const scale = { size: length + 1, base: 0, multiplier: 1, divisor: 1 }
  return {
    type: 'number',
    length,
    storage: { form: 'packed', codes: sequence(length, 1), ...scale },
  }
}

interface CountInput {
  readonly ids?: Int32Array
  readonly counts: Int32Array
}

export const countPiecesKernel = defineRowKernel(
  'count-pieces',
  ({ ids, counts }: CountInput) =>
    (from, to) => {
      let [total, most] = [0, 0]
      for (let row = from; row < to; row++) {
        const count = counts[ids ? ids[row] : row]
        total += count
        if (count > most) most = count
      }
      return { total, most }
    },
)

interface ListInput extends CountInput {
  readonly offsets: readonly number[]
  /** For each new row: its old row, its place among that row's pieces, and its piece. */
  readonly positions: Int32Array
  readonly places?: Int32Array
  readonly repeats?: { readonly starts: Int32Array; readonly pieces: Int32Array }
}

export const listPiecesKernel = defineRowKernel(
  'list-pieces',
  ({ ids, counts, offsets, positions, places, repeats }: ListInput) =>
    (from, to, morsel) => {
      for (let row = from, at = offsets[morsel]; row < to; row++) {
        const text = ids ? ids[row] : row
        for (let place = 0; place < counts[text]; place++, at++) {
          positions[at] = row
          if (places) places[at] = place
          if (repeats) repeats.pieces[at] = repeats.starts[text] + place
        }
      }
    },
)
