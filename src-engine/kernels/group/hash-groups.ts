// Groups by keys with too many combinations for a slot each. Rows are spread over buckets by hash,
// so that each bucket's table is private to one thread and fits its cache.
import type { Vector } from '../../columns/vector.ts'
import {
  BATCH_ROWS,
  defineRowKernel,
  during,
  runRows,
  type Execution,
} from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { withScratch, type Borrow } from '../../runtime/scratch.ts'
import { defineKernel } from '../../threads/kernel.ts'
import { countBuckets } from '../partition.ts'
import { offsetsOf } from '../select-rows.ts'
import { fewGroups } from './few-groups.ts'
import type { Groups } from './groups.ts'
import {
  carriedWords,
  hasOwnHashes,
  HEAD_WORDS,
  writeRecordsKernel,
  type Records,
} from './key-records.ts'
import { keyHasher } from './row-keys.ts'
import { separateStrays, verifyMatches } from './verify-matches.ts'

const MAX_BUCKET_BITS = 11

export function hashGroups(keys: readonly Vector[], execution: Execution): Groups {
  const { length } = keys[0]
  const ids = allocate(Int32Array, length)
  const few = fewGroups(keys, ids, execution)
  if (few) return few
  const doubtful = withScratch((borrow) => matchHashes(keys, ids, borrow, execution))
  if (doubtful) separateStrays({ keys, ids }, doubtful, execution)
  else if (!hasOwnHashes(keys)) verifyMatches({ keys, ids }, during(execution, 0.7, 1))
  const quiet = { ...execution, onProgress: undefined }
  const offsets = offsetsOf(runRows(countFirstsKernel, ids, length, quiet))
  const count = offsets.at(-1)!
  const firsts = allocate(Int32Array, count)
  runRows(numberFirstsKernel, { ids, offsets, firsts }, length, quiet)
  if (count < length) runRows(followFirstsKernel, ids, length, quiet)
  return { ids, count, firsts }
}

/**
 * Writes 0 to `ids` for the first row of each hash, and `~first` for every other row. If it also
 * compared the keys, it gives the rows of which it saw only a part.
 */
function matchHashes(
  keys: readonly Vector[],
  ids: Int32Array,
  borrow: Borrow,
  execution: Execution,
): number[][] | undefined {
  const { length } = ids
  const words = borrow(Int32Array, length)
  runRows(hashKeysKernel, { keys, words, ids }, length, during(execution, 0, 0.25))
  const widths = carriedWords(keys, words)
  const width = widths.reduce((sum, each) => sum + each, HEAD_WORDS)
  const records = borrow(Int32Array, width * length)

  const wanted = Math.ceil(Math.log2((2 * length) / execution.morselRows))
  const bits = Math.min(MAX_BUCKET_BITS, Math.max(1, wanted))
  const spread = { words, least: 0, shift: 32 - bits, buckets: 1 << bits }
  const { starts, cursors, sliced } = countBuckets(spread, { ...execution, onProgress: undefined })
  const input = { keys, widths, hashes: words, shift: spread.shift, cursors, records, width }
  const cut = runRows(writeRecordsKernel, input, length, sliced)
  const threads = length > execution.morselRows ? execution.threads : 1
  const matching = { ...during(execution, 0.5, 0.7), threads }
  pool.run(matchRowsKernel, { records, width, starts, ids }, spread.buckets, matching)
  return widths.length > 0 ? cut : undefined
}

/** Also clears `ids`. */
export const hashKeysKernel = defineRowKernel(
  'hash-keys',
  ({ keys, words, ids }: { keys: readonly Vector[]; words: Int32Array; ids: Int32Array }) => {
    const hashers = keys.map(keyHasher)
    return (start, end) => {
      for (let from = start; from < end; from += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, end - from)
        for (let i = 0; i < count; i++) words[from + i] = ids[from + i] = 0
        for (const hash of hashers) hash(from, count, words)
      }
    }
  },
)

interface MatchInput extends Records {
  readonly starts: Int32Array
  readonly ids: Int32Array
}

/** Slots for a bucket are at most this many at first; its table grows if it has that many keys. */
const FIRST_SLOTS = 1 << 17

export const matchRowsKernel = defineKernel('match-rows', (input: MatchInput) => {
  let table = new Int32Array(0)
  return (bucket) => {
    const from = input.starts[bucket]
    const to = input.starts[bucket + 1]
    let slots = Math.min(FIRST_SLOTS, 2 ** Math.ceil(Math.log2(2 * (to - from) + 2)))
    for (; ; slots *= 4) {
      table = table.length < slots ? new Int32Array(slots) : table.fill(0, 0, slots)
      if (matchRows(input, from, to, table, slots - 1)) return
    }
  }
})

/** A slot holds where a record starts, plus one. False if the table got more than half full. */
function matchRows(
  { records, width, ids }: MatchInput,
  from: number,
  to: number,
  table: Int32Array,
  mask: number,
): boolean {
  let room = (mask + 1) >> 1
  for (let at = from * width; at < to * width; at += width) {
    const hash = records[at]
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const held = table[slot] - 1
      if (held < 0) {
        table[slot] = at + 1
        if (room-- === 0) return false
        break
      }
      if (records[held] !== hash) continue
      let word = HEAD_WORDS
      while (word < width && records[held + word] === records[at + word]) word++
      if (word < width) continue
      ids[records[at + 1]] = ~records[held + 1]
      break
    }
  }
  return true
}

export const countFirstsKernel = defineRowKernel(
  'count-firsts',
  (ids: Int32Array) => (from, to) => {
    let count = to - from
    for (let i = from; i < to; i++) count += ids[i] >> 31
    return count
  },
)

export const numberFirstsKernel = defineRowKernel(
  'number-firsts',
  ({ ids, offsets, firsts }: { ids: Int32Array; offsets: number[]; firsts: Int32Array }) =>
    (from, to, morsel) => {
      for (let i = from, id = offsets[morsel]; i < to; i++) {
        if (ids[i] < 0) continue
        firsts[id] = i
        ids[i] = id++
      }
    },
)

export const followFirstsKernel = defineRowKernel(
  'follow-firsts',
  (ids: Int32Array) => (from, to) => {
    for (let i = from; i < to; i++) if (ids[i] < 0) ids[i] = ids[~ids[i]]
  },
)
