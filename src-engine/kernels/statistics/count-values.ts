import { readCodes } from '../../columns/codes.ts'
import { isCoded, type CodedStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { groupTable } from '../group/group-table.ts'
import { hashGroups } from '../group/hash-groups.ts'
import { takeVector } from '../take.ts'

export interface ValueCounts {
  /** Each value once, a missing one included, in order of first appearance. */
  readonly values: Vector
  /** The number of rows of each. */
  readonly sizes: Vector
}

/** With more codes than this, grouping works in slices that are too long to wait for on a cancel. */
export const FEW_CODES: number = 1 << 17

export function countValues(vector: Vector, execution: Execution): ValueCounts {
  const { length } = vector
  if (length === 0 || (isCoded(vector) && vector.storage.size <= FEW_CODES)) {
    const table = { names: ['value'], vectors: [vector], rowCount: length }
    const groups = groupTable(table, ['value'], [{ op: 'size', name: 'size' }], execution)
    return { values: groups.vectors[0], sizes: groups.vectors[1] }
  }
  const coded = isCoded(vector) && vector.storage.size <= length ? vector : idsOf(vector, execution)
  const { firsts, sizes } = countCodes(coded, execution)
  return { values: takeVector(vector, firsts, execution), sizes }
}

function idsOf(vector: Vector, execution: Execution): Vector<CodedStorage> {
  const { ids, count } = hashGroups([vector], execution)
  return wholeNumbers(ids, count)
}

function countCodes(
  vector: Vector<CodedStorage>,
  execution: Execution,
): { firsts: Int32Array; sizes: Vector } {
  const counts = allocate(Int32Array, vector.storage.size)
  const firsts = allocate(Int32Array, counts.length)
  const found = allocate(Int32Array, counts.length)
  const codes = new Int32Array(BATCH_ROWS)
  let distinct = 0
  for (let from = 0; from < vector.length; from += BATCH_ROWS) {
    execution.cancel?.throwIfCancelled()
    const size = Math.min(BATCH_ROWS, vector.length - from)
    readCodes(vector, from, size, codes)
    for (let i = 0; i < size; i++) {
      if (counts[codes[i]]++ > 0) continue
      found[distinct] = codes[i]
      firsts[distinct++] = from + i
    }
  }
  const sizes = takeVector(
    wholeNumbers(counts, vector.length + 1),
    found.subarray(0, distinct),
    execution,
  )
  return { firsts: firsts.subarray(0, distinct), sizes }
}

function wholeNumbers(codes: Int32Array, size: number): Vector<CodedStorage> {
  const storage = { form: 'packed', codes, size, base: 0, multiplier: 1, divisor: 1 } as const
  return { type: 'number', length: codes.length, storage }
}
