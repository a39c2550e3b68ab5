// Groups by keys with too many combinations for a slot each.
import type { Vector } from '../../columns/vector.ts'
import { defineRowKernel, during, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate, hasRoomFor, MAX_BUFFER_BYTES } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { withScratch } from '../../runtime/scratch.ts'
import { scatteredPositions } from '../select-rows.ts'
import { takeVector } from '../take.ts'
import type { Groups } from './groups.ts'
import { layOutKeys, type KeyLayout } from './key-layout.ts'
import { matchBucketKernel, spreadKeysKernel } from './match-records.ts'
import { allocateMarks, markFirsts, markRow, numberGroups, type Marks } from './number-groups.ts'
import { findStrays, separateStrays } from './verify-matches.ts'

/** With more buckets, each would have too few records in a slice to be worth a copy. */
const MAX_BUCKET_BITS = 8
/** A sample of 4 √n rows has eight repeats for each further row that a key has on average. */
const SAMPLE = { factor: 4, leastRepeats: 5 }

export function hashGroups(keys: readonly Vector[], execution: Execution): Groups {
  return groupRecords(keys, chooseLayout(keys, execution), execution)
}

function chooseLayout(keys: readonly Vector[], execution: Execution): KeyLayout {
  const plain = layOutKeys(keys)
  const { length } = keys[0]
  if (plain.isExact || length <= execution.morselRows) return plain
  const quiet = { ...execution, onProgress: undefined }
  const size = Math.min(length, Math.ceil(SAMPLE.factor * Math.sqrt(length)))
  const positions = scatteredPositions(length, size)
  const sample = keys.map((key) => takeVector(key, positions, quiet))
  const carried = layOutKeys(keys, sample)
  const bytes = carried.recordBytes * length
  if (!carried.isExact || bytes > MAX_BUFFER_BYTES || !hasRoomFor(2 * bytes)) return plain
  const repeats = size - groupRecords(sample, layOutKeys(sample), quiet).count
  return repeats >= SAMPLE.leastRepeats ? carried : plain
}

function groupRecords(keys: readonly Vector[], layout: KeyLayout, execution: Execution): Groups {
  const { length } = keys[0]
  const { recordBytes } = layout
  const sliceRows = 32 * Math.ceil(execution.morselRows / 32)
  const sliced = { ...execution, morselRows: sliceRows }
  const sliceCount = Math.ceil(length / sliceRows)
  const bucketBits = Math.min(MAX_BUCKET_BITS, 32 - Math.clz32(2 * sliceCount) || 1)
  const ids = allocate(Int32Array, length)
  const marks = allocateMarks(length)
  const doubtful = withScratch((borrow) => {
    const records = borrow(Uint8Array, recordBytes * length)
    const matches = borrow(Int32Array, length)
    const ends = allocate(Int32Array, sliceCount << bucketBits)
    const slices = { records, recordBytes, sliceRows, bucketBits, ends }
    const spread = { ...slices, layout, places: ids }
    const cut = runRows(spreadKeysKernel, spread, length, during(sliced, 0, 0.4))
    const matching = { ...during(sliced, 0.4, 0.6), ...(sliceCount < 2 && { threads: 1 }) }
    pool.run(matchBucketKernel, { ...slices, matches }, 1 << bucketBits, matching)
    const input = { matches, ids, marks, hashed: layout.isExact ? [] : keys }
    return [cut, runRows(findFirstsKernel, input, length, during(sliced, 0.6, 0.9))].flat(2)
  })
  for (const row of separateStrays(keys, ids, doubtful, execution)) markRow(marks, row)
  return numberGroups(ids, marks, during(sliced, 0.9, 1))
}

interface FirstsInput {
  readonly matches: Int32Array
  /** Goes from the place of each row's record to the position of its first. */
  readonly ids: Int32Array
  readonly marks: Marks
  readonly hashed: readonly Vector[]
}

/** Gives the rows whose `hashed` keys differ from their first's. */
export const findFirstsKernel = defineRowKernel(
  'find-firsts',
  ({ matches, ids, marks, hashed }: FirstsInput) =>
    (from, to) => {
      markFirsts(matches.subarray(from), ids, marks, from, to)
      return hashed.length > 0 ? findStrays(hashed, ids, from, to) : []
    },
)
