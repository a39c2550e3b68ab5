import { vectorNamed, type Table } from '../../columns/table.ts'
import { isText } from '../../columns/vector.ts'
import { copyInto } from '../../runtime/copy-memory.ts'
import {
  defineRowKernel,
  during,
  intoMorsels,
  runRows,
  type Execution,
} from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { withScratch, type Borrow } from '../../runtime/scratch.ts'
import { partition } from '../partition.ts'
import { fillSequence } from '../select-rows.ts'
import { takeRows } from '../take.ts'
import { naturalKeys } from './natural-keys-kernel.ts'
import { wordExtent } from './radix-sort.ts'
import { sortRangesKernel, type Range } from './sort-ranges.ts'
import {
  advance,
  fillWords,
  planLevels,
  type Cursor,
  type Level,
  type SortKey,
} from './sort-words.ts'

/**
 * How text is ordered. `natural` ignores case and accents and takes runs of digits by value, and
 * goes by code point only among the texts that are then equal.
 */
export type TextOrder = 'codePoint' | 'natural'

export interface SortOrder {
  readonly column: string
  readonly descending?: boolean
}

/** Writing to more buckets at once than this gives would overflow the processor's caches. */
const BUCKET_BITS = 11
/** A bucket of more morsels than this is split again by all threads, not left to one. */
const MAX_BUCKET_MORSELS = 4

/** Stable. Missing values come last in both directions. */
export function sortTable(
  table: Table,
  order: readonly SortOrder[],
  execution: Execution,
  textOrder?: TextOrder,
): Table {
  if (order.length === 0) return table
  const keys = order.map(({ column, descending }) => ({
    vector: vectorNamed(table, column),
    descending,
  }))
  return takeRows(
    table,
    sortPositions(keys, during(execution, 0, 0.9), textOrder),
    during(execution, 0.9, 1),
  )
}

/**
 * The positions of one or more equally long vectors, in sorted order. With `starts`, which ends with
 * the length, each stretch between two of them is sorted on its own.
 */
export function sortPositions(
  keys: readonly SortKey[],
  execution: Execution,
  textOrder?: TextOrder,
  starts?: Int32Array,
): Int32Array {
  const { length } = keys[0].vector
  const levels = planLevels(plainKeys(keys, execution, textOrder), execution)
  const positions = allocate(Int32Array, length)
  if (length === 0) return positions
  withScratch((borrow) => {
    const words = borrow(Int32Array, length)
    const sorting: Sorting = { levels, positions, words, borrow, large: [], small: [] }
    const all = { from: 0, to: length, cursor: { level: 0, depth: 0 } }
    if (starts) {
      const filling = { levels, cursor: all.cursor, positions, words }
      runRows(startStretchesKernel, filling, length, during(execution, 0, 0.2))
      queue(sorting, all, starts, () => all.cursor, execution)
    } else split(sorting, all, true, execution)
    const quiet = { ...execution, onProgress: undefined }
    for (let range; (range = sorting.large.pop());) split(sorting, range, false, quiet)

    const tasks = intoMorsels(sorting.small, ({ from, to }) => to - from, execution.morselRows)
    const input = { levels, words, positions, tasks }
    pool.run(sortRangesKernel, input, tasks.length, during(execution, 0.5, 1))
  })
  return positions
}

/** Keys whose order by code point is that of `keys` in `textOrder`. */
export function plainKeys(
  keys: readonly SortKey[],
  execution: Execution,
  textOrder?: TextOrder,
): readonly SortKey[] {
  const quiet = { ...execution, onProgress: undefined }
  return textOrder === 'natural' ? keys.flatMap((key) => inNaturalOrder(key, quiet)) : keys
}

/** The keys whose plain order is the natural order of `key`. */
function inNaturalOrder(key: SortKey, execution: Execution): SortKey[] {
  const { vector, descending } = key
  if (!isText(vector)) return [key]
  const { storage } = vector
  if (storage.form === 'spans' || storage.size > vector.length) {
    return [{ vector: naturalKeys(vector, execution), descending }, key]
  }
  // Entries are in code point order already, and a stable sort leaves ties in it.
  const entries = { type: 'text', length: storage.size, storage: storage.entries } as const
  const codes = sortPositions([{ vector: naturalKeys(entries, execution) }], execution)
  const ranks = allocate(Int32Array, storage.size)
  // The missing entry comes last, and keeps its 0.
  for (let rank = 1; rank < storage.size; rank++) ranks[codes[rank - 1]] = rank
  return [{ vector, descending, ranks }]
}

interface LargeRange extends Range {
  /** Whether its words are there, and need not be fetched from all over the keys. */
  readonly isFilled?: boolean
}

interface Sorting {
  readonly levels: Level[]
  readonly positions: Int32Array
  readonly words: Int32Array
  readonly borrow: Borrow
  readonly large: LargeRange[]
  readonly small: Range[]
  /** Copies of the range being split. */
  sourceWords?: Int32Array
  sourcePositions?: Int32Array
}

/** Spreads a range over buckets by the top bits of its words, and queues those not yet in order. */
function split(sorting: Sorting, range: LargeRange, first: boolean, execution: Execution): void {
  const { levels } = sorting
  const { from, to, cursor } = range
  const length = to - from
  const words = (sorting.sourceWords ??= sorting.borrow(Int32Array, sorting.words.length)).subarray(
    0,
    length,
  )
  const current = first ? undefined : sorting.positions.subarray(from, to)
  const filled = range.isFilled ? sorting.words.subarray(from, to) : undefined
  const filling = { levels, cursor, positions: current, words, filled }
  const extents = runRows(fillWordsKernel, filling, length, during(execution, 0, 0.2))
  const least = extents.reduce((word, extent) => Math.min(word, extent[0]), Infinity) | 0
  const greatest = extents.reduce((word, extent) => Math.max(word, extent[1]), -Infinity) | 0
  if (least === greatest && !first) {
    const next = advance(levels, cursor, least)
    if (next) sorting.large.push({ from, to, cursor: next })
    return
  }

  let positions: Int32Array | undefined
  if (current) {
    sorting.sourcePositions ??= sorting.borrow(Int32Array, sorting.positions.length)
    positions = sorting.sourcePositions.subarray(0, length)
    copyInto(positions, current, 0)
  }
  const bucketBits = Math.min(BUCKET_BITS, 32 - Math.clz32(length))
  const shift = Math.max(0, 32 - Math.clz32(greatest - least) - bucketBits)
  const buckets = ((greatest - least) >>> shift) + 1
  const settled = shift === 0 && levels.length === 1 && levels[0].form === 'codes'
  const targetWords = settled ? undefined : sorting.words.subarray(from, to)
  const targetPositions = sorting.positions.subarray(from, to)
  const starts = partition(
    { words, positions, least, shift, buckets, targetWords, targetPositions },
    { ...execution, onProgress: undefined },
  )
  const cursorOf = (bucket: number): Cursor | undefined =>
    shift === 0 ? advance(levels, cursor, (least + bucket) | 0) : cursor
  if (!settled) queue(sorting, range, starts, cursorOf, execution)
}

/** `cursorOf` says where a large bucket goes on, if it is not yet in order. */
function queue(
  sorting: Sorting,
  { from, cursor }: Range,
  starts: Int32Array,
  cursorOf: (bucket: number) => Cursor | undefined,
  execution: Execution,
): void {
  for (let bucket = 0; bucket + 1 < starts.length; bucket++) {
    const part = { from: from + starts[bucket], to: from + starts[bucket + 1], cursor }
    if (part.to - part.from > MAX_BUCKET_MORSELS * execution.morselRows) {
      const next = cursorOf(bucket)
      if (next) sorting.large.push({ ...part, cursor: next, isFilled: next === cursor })
    } else if (part.to - part.from > 1) sorting.small.push(part)
  }
}

interface FillInput {
  readonly levels: Level[]
  readonly cursor: Cursor
  readonly positions: Int32Array | undefined
  readonly words: Int32Array
  /** The same words, if they are at hand. */
  readonly filled?: Int32Array
}

export const fillWordsKernel = defineRowKernel(
  'fill-sort-words',
  ({ levels, cursor, positions, words, filled }: FillInput) =>
    (from, to) => {
      if (filled) copyInto(words, filled.subarray(from, to), from)
      else fillWords(levels, cursor, positions, from, to, words)
      return wordExtent(words, from, to)
    },
)

/** Leaves each row where it is, with its first word. */
export const startStretchesKernel = defineRowKernel(
  'start-stretches',
  ({ levels, cursor, positions, words }: FillInput) =>
    (from, to) => {
      fillSequence(positions!.subarray(from, to), from)
      fillWords(levels, cursor, undefined, from, to, words)
    },
)
