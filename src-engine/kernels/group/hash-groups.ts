// Groups by keys with too many combinations for a slot each.
import type { Vector } from '../../columns/vector.ts'
import { defineRowKernel, during, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate, hasRoomFor } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { withScratch, type Borrow } from '../../runtime/scratch.ts'
import { fillSequence, scatteredPositions } from '../select-rows.ts'
import { takeVector } from '../take.ts'
import type { Groups } from './groups.ts'
import { layOutKeys, type KeyLayout } from './key-layout.ts'
import { matchBucketKernel, spreadKeysKernel } from './match-records.ts'
import { allocateMarks, markFirsts, markRow, numberGroups, type Marks } from './number-groups.ts'
import { repeatedPositions } from './repeated-rows.ts'
import { findStrays, separateStrays } from './verify-matches.ts'

/** With more buckets, each would have too few records in a slice to be worth a copy. */
const MAX_BUCKET_BITS = 8
/** All records together may be more than one buffer can hold. */
const SLICES_PER_BUFFER = 256
/** A sample of 4 √n rows has eight repeats for each further row that a key has on average. */
const SAMPLE = { factor: 4, leastRepeats: 5 }

export function hashGroups(keys: readonly Vector[], execution: Execution): Groups {
  const plain = layOutKeys(keys)
  const { length } = keys[0]
  if (plain.isExact || length <= execution.morselRows) return groupRecords(keys, plain, execution)
  const quiet = { ...execution, onProgress: undefined }
  const size = Math.min(length, Math.ceil(SAMPLE.factor * Math.sqrt(length)))
  const positions = scatteredPositions(length, size)
  const sampleOf = (some: readonly Vector[]): Vector[] =>
    some.map((key) => takeVector(key, positions, quiet))
  const oftenRepeat = (some: readonly Vector[]): boolean =>
    size - groupPlainly(sampleOf(some), quiet).count >= SAMPLE.leastRepeats

  const texts = keys.filter(({ storage }) => storage.form === 'spans')
  const cheap = keys.filter((key) => !texts.includes(key))
  for (const text of texts) {
    if (cheap.length > 0 && !oftenRepeat(cheap))
      return refine(groupPlainly(cheap, during(execution, 0, 0.7)), keys, quiet)
    cheap.push(text)
  }
  const carried = layOutKeys(keys, sampleOf(keys))
  const bytes = carried.recordBytes * length
  const fits = carried.isExact && hasRoomFor(2 * bytes)
  return groupRecords(keys, fits && oftenRepeat(keys) ? carried : plain, execution)
}

function groupPlainly(keys: readonly Vector[], execution: Execution): Groups {
  return groupRecords(keys, layOutKeys(keys), execution)
}

/** Where some of the keys tell most rows apart, only the other rows need all of theirs read. */
function refine(rough: Groups, keys: readonly Vector[], execution: Execution): Groups {
  const { ids } = rough
  if (rough.count === ids.length) return rough
  const tied = repeatedPositions(rough, execution)
  const fine = groupPlainly(
    keys.map((key) => takeVector(key, tied, execution)),
    execution,
  )
  fillSequence(ids, 0)
  for (let i = 0; i < tied.length; i++) ids[tied[i]] = tied[fine.firsts[fine.ids[i]]]
  const marks = allocateMarks(ids.length)
  for (let row = 0; row < ids.length; row++) if (ids[row] === row) markRow(marks, row)
  return numberGroups(ids, marks, inWholeWords(execution))
}

function inWholeWords(execution: Execution): Execution {
  return { ...execution, morselRows: 32 * Math.ceil(execution.morselRows / 32) }
}

function groupRecords(keys: readonly Vector[], layout: KeyLayout, execution: Execution): Groups {
  const { length } = keys[0]
  const { recordBytes } = layout
  const sliced = inWholeWords(execution)
  const sliceRows = sliced.morselRows
  const sliceCount = Math.ceil(length / sliceRows)
  const bucketBits = Math.min(MAX_BUCKET_BITS, 32 - Math.clz32(2 * sliceCount) || 1)
  const ids = allocate(Int32Array, length)
  const marks = allocateMarks(length)
  const doubtful = withScratch((borrow) => {
    const records = borrowSlices(borrow, recordBytes * length, recordBytes * sliceRows)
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

function borrowSlices(borrow: Borrow, bytes: number, sliceBytes: number): Uint8Array[] {
  const slices: Uint8Array[] = []
  for (let left = bytes; left > 0; left -= SLICES_PER_BUFFER * sliceBytes) {
    const room = borrow(Uint8Array, Math.min(left, SLICES_PER_BUFFER * sliceBytes))
    for (let at = 0; at < room.length; at += sliceBytes)
      slices.push(room.subarray(at, at + sliceBytes))
  }
  return slices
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
