// Finds each key's first row. Every slice of rows orders its records by bucket, and then each bucket
// is matched on its own, in a table that is private to one thread and fits its cache.
import { bufferOf, copyInto, copyMemory } from '../../runtime/copy-memory.ts'
import { BATCH_ROWS, defineRowKernel } from '../../runtime/execution.ts'
import { defineKernel } from '../../threads/kernel.ts'
import { FOLD_BYTES, KeyFolder } from './fold-keys.ts'
import type { KeyLayout } from './key-layout.ts'
import { groupHost } from './loops.ts'

export interface Slices {
  /** For each slice, room for a record of each row. Described in assembly/records.ts. */
  readonly records: readonly Uint8Array[]
  readonly recordBytes: number
  readonly sliceRows: number
  readonly bucketBits: number
  /** For each slice and bucket in turn, where the bucket ends among the slice's records. */
  readonly ends: Int32Array
}

interface SpreadInput extends Slices {
  readonly layout: KeyLayout
  /** For each row, the number of its key's record in its slice. */
  readonly places: Int32Array
}

/** A slice leaves out the records that repeat in it, if this share of its first ones do. */
const TRIAL = { rows: 8192, share: 1 / 8 }

export const spreadKeysKernel = defineRowKernel('spread-keys', (input: SpreadInput) =>
  spreadKeys.bind(null, input),
)

/** Gives the positions of the texts that were too long for their field. */
function spreadKeys(input: SpreadInput, start: number, end: number, slice: number): number[] {
  const { layout, bucketBits, recordBytes: size } = input
  const count = end - start
  const slots = slotsFor(count)
  const buckets = 1 << bucketBits
  const room = groupHost.reserve(FOLD_BYTES + 4 * (buckets + slots + count) + 2 * size * count)
  const { wasm, memory } = room
  const ends = room.at + FOLD_BYTES
  const table = ends + 4 * buckets
  const firsts = table + 4 * slots
  const records = firsts + 4 * count
  const out = records + size * count
  const folder = new KeyFolder(layout, room)
  for (let done = 0; done < count; done += BATCH_ROWS) {
    const batch = Math.min(BATCH_ROWS, count - done)
    folder.fold(start + done, batch, records + size * done, firsts + 4 * done)
  }

  memory.zero(ends, firsts)
  const tried = Math.min(count, TRIAL.rows)
  const match = (from: number, to: number): number =>
    wasm.matchRecords(records, size, from, to, table, slots - 1, firsts)
  if (match(0, tried) >= TRIAL.share * tried) match(tried, count)
  wasm.spreadRecords(records, size, count, firsts, bucketBits, ends, out)

  const { words, bytes } = memory
  copyInto(input.ends, words.subarray(ends / 4, table / 4), slice * buckets)
  copyInto(input.places, words.subarray(firsts / 4, records / 4), start)
  const kept = words[table / 4 - 1]
  copyMemory(bytes, out, out + size * kept, bufferOf(input.records[slice]), 0)
  groupHost.trim()
  return folder.cut
}

interface MatchInput extends Slices {
  /** For each record, the position of the first row with its key. */
  readonly matches: Int32Array
}

export const matchBucketKernel = defineKernel('match-bucket', (input: MatchInput) =>
  matchBucket.bind(null, input),
)

function matchBucket(input: MatchInput, bucket: number): void {
  const size = input.recordBytes
  const runs = runsOf(input, bucket)
  let count = 0
  for (const [from, to] of runs) count += to - from
  const slots = slotsFor(count)
  const { wasm, memory, at: table } = groupHost.reserve(4 * slots + (4 + size) * count)
  const firsts = table + 4 * slots
  const records = firsts + 4 * count
  let at = records
  for (const [slice, [from, to]] of runs.entries()) {
    copyMemory(input.records[slice], size * from, size * to, memory.bytes, at)
    at += size * (to - from)
  }
  memory.zero(table, firsts)
  wasm.matchRecords(records, size, 0, count, table, slots - 1, firsts)
  const matches = bufferOf(input.matches)
  at = firsts / 4
  for (const [slice, [from, to]] of runs.entries()) {
    copyMemory(memory.words, at, (at += to - from), matches, 4 * (slice * input.sliceRows + from))
  }
  groupHost.trim()
}

/** The numbers of a bucket's records in each slice. */
function runsOf({ ends, bucketBits }: Slices, bucket: number): [number, number][] {
  const runs: [number, number][] = []
  for (let at = bucket; at < ends.length; at += 1 << bucketBits) {
    runs.push([bucket > 0 ? ends[at - 1] : 0, ends[at]])
  }
  return runs
}

function slotsFor(records: number): number {
  return 2 ** Math.ceil(Math.log2(2 * Math.max(1, records)))
}
