// Finds each key's first row. Every slice of rows orders its records by bucket, and then each bucket
// is matched on its own, in a table that is private to one thread and fits its cache.
import { bufferOf, copyInto, copyMemory } from '../../runtime/copy-memory.ts'
import { defineRowKernel } from '../../runtime/execution.ts'
import { defineKernel } from '../../threads/kernel.ts'
import { FOLD_BYTES, FOLD_ROWS, KeyFolder } from './fold-keys.ts'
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
  for (let done = 0; done < count; done += FOLD_ROWS) {
    const batch = Math.min(FOLD_ROWS, count - done)
    folder.fold(start + done, batch, records + size * done, firsts + 4 * done)
  }

  const match = (rows: number): number => {
    memory.zero(ends, table + 4 * slotsFor(rows))
    return wasm.matchRecords(records, size, rows, table, slotsFor(rows) - 1, firsts)
  }
  const tried = Math.min(count, TRIAL.rows)
  if (match(tried) >= TRIAL.share * tried && tried < count) match(count)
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
  const runs = runsOf(input.ends, 1 << input.bucketBits, bucket)
  const count = runs[runs.length - 1]
  const slots = slotsFor(count)
  const { wasm, memory, at: table } = groupHost.reserve(4 * slots + (4 + size) * count)
  const firsts = table + 4 * slots
  const records = firsts + 4 * count
  gatherRuns(input.records, runs, size, memory.bytes, records)
  memory.zero(table, firsts)
  wasm.matchRecords(records, size, count, table, slots - 1, firsts)
  scatterRuns(memory.bytes, firsts, runs, bufferOf(input.matches), input.sliceRows)
  groupHost.trim()
}

/** For each slice, the numbers of its first record in the bucket and of all of them. Then their total. */
function runsOf(ends: Int32Array, buckets: number, bucket: number): Int32Array {
  const runs = new Int32Array((2 * ends.length) / buckets + 1)
  for (let at = bucket, run = 0; at < ends.length; at += buckets, run += 2) {
    runs[run] = bucket > 0 ? ends[at - 1] : 0
    runs[runs.length - 1] += runs[run + 1] = ends[at] - runs[run]
  }
  return runs
}

function gatherRuns(
  slices: readonly Uint8Array[],
  runs: Int32Array,
  size: number,
  target: Buffer,
  at: number,
): void {
  for (let slice = 0; slice < slices.length; slice++) {
    const start = size * runs[2 * slice]
    const bytes = size * runs[2 * slice + 1]
    copyMemory(slices[slice], start, start + bytes, target, at)
    at += bytes
  }
}

/** Takes a word for each record back to the place that the record came from. */
function scatterRuns(
  source: Uint8Array,
  at: number,
  runs: Int32Array,
  target: Buffer,
  sliceRows: number,
): void {
  for (let slice = 0; 2 * slice + 1 < runs.length; slice++) {
    const place = slice * sliceRows + runs[2 * slice]
    copyMemory(source, at, (at += 4 * runs[2 * slice + 1]), target, 4 * place)
  }
}

function slotsFor(records: number): number {
  return 2 ** Math.ceil(Math.log2(2 * Math.max(1, records)))
}
