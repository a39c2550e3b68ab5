// Rows of one group that lie all over a large table cost a cache miss each, for every column that is
// read or written in their order. Copying the columns once into buckets of groups costs far less, and
// then all those accesses stay inside one bucket.
import { codesType, readCodes } from '../../columns/codes.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import type { CodedStorage, Codes, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate, type Allocate } from '../../runtime/memory.ts'
import { countBuckets } from '../partition.ts'
import { fillWords, planLevels, type Level } from '../sort/sort-words.ts'
import { combinationsOf } from '../group/groups.ts'
import { scatterCodes, scatterFloats } from './arrangement.ts'

/** Writing to more buckets at once is slower, and these are small enough. */
const BUCKET_BITS = 8
/** A smaller table fits the cache. */
const MIN_MORSELS = 4
/** Groups that come in runs of this many rows are read quickly as they are. */
const LONG_RUN = 16

export interface Huddle {
  /** Where each row goes so that groups lie close together, each still in the table's order. */
  readonly targets: Int32Array
  /** If each bucket holds one group at most: where they start, and then the length. */
  readonly starts?: Int32Array
}

/** Nothing if it would not pay. `by` is as `codedKeys` gives it. */
export function planHuddle(by: readonly Vector[], execution: Execution): Huddle | undefined {
  const length = by.at(0)?.length ?? 0
  if (length < MIN_MORSELS * execution.morselRows) return undefined
  const levels = planLevels(
    by.map((vector) => ({ vector })),
    execution,
  )
  const words = allocate(Int32Array, length)
  const runs = runRows(fillSlotsKernel, { levels, words }, length, execution)
  if (LONG_RUN * runs.reduce((sum, count) => sum + count) < length) return undefined
  const last = combinationsOf(by) - 1
  const shift = Math.max(0, 32 - Math.clz32(last) - BUCKET_BITS)
  const bucketing = { words, least: 0, shift, buckets: (last >>> shift) + 1 }
  const { starts, cursors, sliced } = countBuckets(bucketing, execution)
  runRows(placeRowsKernel, { words, shift, cursors }, length, sliced)
  return { targets: words, starts: shift === 0 ? starts : undefined }
}

/** The vector with each value at its row's target. */
export function huddled(
  vector: Vector,
  targets: Int32Array,
  execution: Execution,
  take: Allocate = allocate,
): Vector {
  const { storage, length } = vector
  let copy: Vector = { ...vector, rows: undefined }
  if (storage.form === 'spans') copy = { ...vector, rows: take(Int32Array, length) }
  else if (storage.form === 'floats') {
    copy = { ...copy, storage: { ...storage, values: take(Float64Array, length) } }
  } else {
    copy = { ...copy, storage: { ...storage, codes: take<Codes>(codesType(storage.size), length) } }
  }
  runRows(huddleKernel, { vector, targets, copy }, length, execution)
  return copy
}

/** Counts the runs of rows of one group. */
export const fillSlotsKernel = defineRowKernel(
  'fill-slots',
  ({ levels, words }: { levels: Level[]; words: Int32Array }) =>
    (from, to) => {
      fillWords(levels, { level: 0, depth: 0 }, undefined, from, to, words)
      return countRuns(words, from, to)
    },
)

function countRuns(words: Int32Array, from: number, to: number): number {
  let runs = 1
  for (let i = from + 1; i < to; i++) if (words[i] !== words[i - 1]) runs++
  return runs
}

/** Puts each row's target in place of its word. */
export const placeRowsKernel = defineRowKernel(
  'place-rows',
  ({ words, shift, cursors }: { words: Int32Array; shift: number; cursors: Int32Array[] }) =>
    (from, to, slice) =>
      placeRows(words.subarray(from, to), shift, cursors[slice]),
)

function placeRows(words: Int32Array, shift: number, cursors: Int32Array): void {
  for (let i = 0; i < words.length; i++) words[i] = cursors[words[i] >>> shift]++
}

const codes = new Int32Array(BATCH_ROWS)
const floats = new Float64Array(BATCH_ROWS)

interface HuddleInput {
  readonly vector: Vector
  readonly targets: Int32Array
  readonly copy: Vector
}

export const huddleKernel = defineRowKernel('huddle', (input: HuddleInput) =>
  huddle.bind(null, input),
)

function huddle({ vector, targets, copy }: HuddleInput, from: number, to: number): void {
  const { storage } = copy
  for (let at = from; at < to; at += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, to - at)
    const places = targets.subarray(at, at + count)
    if (storage.form === 'floats') {
      readNumbers(vector, at, count, floats)
      scatterFloats(floats, count, places, storage.values)
    } else if (storage.form === 'spans') {
      for (let i = 0; i < count; i++) codes[i] = vector.rows ? vector.rows[at + i] : at + i
      scatterCodes(codes, count, places, copy.rows!)
    } else {
      readCodes(vector as Vector<CodedStorage>, at, count, codes)
      scatterCodes(codes, count, places, storage.codes)
    }
  }
}
