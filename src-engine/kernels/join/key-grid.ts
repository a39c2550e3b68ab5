import { BATCH_ROWS } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import type { IdReader } from './key-table.ts'

/** A cell for every combination of several keys' values, which finds a row without hashing. */
export interface KeyGrid {
  /** For each key, by its id: how far that value moves along the cells. Negative for no value. */
  readonly steps: readonly Int32Array[]
  /** The id of each combination, and in the last cell that of no match. */
  readonly cells: Int32Array
}

/** Beyond this a grid misses the caches more often than a hash table does. */
const CELLS_PER_ROW = 8
/** Filling a grid is one thread's work, and its steps must add up within 31 bits. */
const MAX_ROWS = 1 << 22

/** The grid of rows whose keys have these ids, unless their combinations are too many. */
export function keyGrid(columns: readonly Int32Array[]): KeyGrid | undefined {
  const { length } = columns[0]
  if (length > MAX_ROWS) return undefined
  const steps: Int32Array[] = []
  let size = 1
  for (const ids of columns) {
    const step = allocate(Int32Array, length + 1).fill(-1)
    let values = 0
    for (let row = 0; row < length; row++) if (ids[row] === row) step[row] = size * values++
    size *= values
    if (size > CELLS_PER_ROW * length) return undefined
    steps.push(step)
  }
  const cells = allocate(Int32Array, size + 1).fill(length)
  const places = new Int32Array(length)
  for (const [key, ids] of columns.entries()) addSteps(places, ids, length, steps[key])
  for (let row = 0; row < length; row++) if (places[row] >= 0) cells[places[row]] = row
  return { steps, cells }
}

/** Looks up the ids that `readers` give, one for each key. */
export function gridReader({ steps, cells }: KeyGrid, readers: readonly IdReader[]): IdReader {
  const ids = new Int32Array(BATCH_ROWS)
  return (from, count, out) => {
    out.fill(0, 0, count)
    for (const [key, read] of readers.entries()) {
      read(from, count, ids)
      addSteps(out, ids, count, steps[key])
    }
    readCells(out, count, cells)
  }
}

/** A place turns to -1, and stays so, at the first key that has no value. */
function addSteps(places: Int32Array, ids: Int32Array, count: number, steps: Int32Array): void {
  for (let i = 0; i < count; i++) {
    const step = steps[ids[i]]
    places[i] = (places[i] + step) | ((places[i] | step) >> 31)
  }
}

function readCells(places: Int32Array, count: number, cells: Int32Array): void {
  const { length } = cells
  for (let i = 0; i < count; i++) places[i] = cells[places[i] + (length & (places[i] >> 31))]
}
