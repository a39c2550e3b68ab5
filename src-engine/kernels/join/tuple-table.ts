import { mixHash } from '../../columns/text-bytes.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { claim, type IdReader } from './key-table.ts'

/** Like a `KeyTable`, for several key columns: its keys are the ids that each column gave a row. */
export interface TupleTable {
  readonly length: number
  readonly columns: readonly Int32Array[]
  readonly slots: Int32Array
}

/** Looks up the ids that `readers` give. With `insert`, they must be the table's own. */
export function tupleReader(
  table: TupleTable,
  readers: readonly IdReader[],
  insert: boolean,
): IdReader {
  const batches = readers.map(() => new Int32Array(BATCH_ROWS))
  const hashes = new Int32Array(BATCH_ROWS)
  return (from, count, out) => {
    hashes.fill(0)
    for (const [key, read] of readers.entries()) {
      read(from, count, batches[key])
      addToHashes(hashes, batches[key], count, table.length)
    }
    findTuples(table, batches, hashes, count, insert ? from : -1, out)
  }
}

/** A hash turns negative, and stays so, once one of its ids is `none`. */
function addToHashes(hashes: Int32Array, ids: Int32Array, count: number, none: number): void {
  for (let i = 0; i < count; i++) {
    const failed = (hashes[i] | (none - 1 - ids[i])) & (1 << 31)
    hashes[i] = (mixHash(hashes[i], ids[i] + 1) >>> 1) | failed
  }
}

function findTuples(
  { length, columns, slots }: TupleTable,
  batches: readonly Int32Array[],
  hashes: Int32Array,
  count: number,
  insertAt: number,
  out: Int32Array,
): void {
  const mask = slots.length - 1
  for (let i = 0; i < count; i++) {
    out[i] = length
    if (hashes[i] < 0) continue
    for (let slot = hashes[i] & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot] || (insertAt < 0 ? 0 : claim(slots, slot, insertAt + i))
      if (held === 0) break
      let key = 0
      while (key < columns.length && columns[key][held - 1] === batches[key][i]) key++
      if (key < columns.length) continue
      out[i] = held - 1
      break
    }
  }
}
