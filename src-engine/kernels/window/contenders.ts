// Finds the rows that may be among the first few of their group, without a sort. A row's first sort
// word orders it roughly. One pass keeps each group's least words in a heap, and a second picks the
// rows whose word is no greater than those.
import {
  BATCH_ROWS,
  defineRowKernel,
  during,
  runRows,
  type Execution,
} from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { combinationsOf } from '../group/groups.ts'
import { positionsOf } from '../select-rows.ts'
import { fillWords, planLevels, type Level } from '../sort/sort-words.ts'
import { plainKeys } from '../sort/sort.ts'
import type { Layout } from './arrange.ts'
import { positionsAt } from './arrangement.ts'

/** With fewer rows than this for each one that is kept, sorting them all is as quick. */
const MIN_ROWS_PER_KEPT = 4
const NO_WORD = 0x7fffffff
const FIRST_WORD = { level: 0, depth: 0 }

interface Contest {
  /** The word of these is the group's slot. */
  readonly by: Level[]
  readonly order: Level[]
  readonly count: number
  /** For each slice of rows, `count` words for each slot, with the greatest first. */
  readonly heaps: readonly Int32Array[]
}

/** Rising positions, or nothing if too few rows would be left out. `by` is as `codedKeys` gives it. */
export function findContenders(
  { length, by, order, textOrder }: Layout,
  count: number,
  execution: Execution,
): Int32Array | undefined {
  const slots = combinationsOf(by)
  const affordable = Math.floor(length / (MIN_ROWS_PER_KEPT * slots * count))
  if (order.length === 0 || affordable === 0) return undefined
  const quiet = { ...execution, onProgress: undefined }
  const slices = Math.min(execution.threads, affordable)
  const morselRows = Math.max(execution.morselRows, Math.ceil(length / slices))
  const groupKeys = by.map((vector) => ({ vector }))
  const contest = {
    by: planLevels(groupKeys, quiet),
    order: planLevels(plainKeys(order, quiet, textOrder), quiet),
    count,
    heaps: Array.from({ length: Math.ceil(length / morselRows) }, () =>
      allocate(Int32Array, slots * count),
    ),
  }
  runRows(fillHeapsKernel, contest, length, { ...during(execution, 0, 0.6), morselRows })
  const limits = allocate(Int32Array, slots)
  runRows(mergeHeapsKernel, { ...contest, limits }, slots, quiet)
  const mask = allocate(Uint8Array, length)
  runRows(markContendersKernel, { ...contest, limits, mask }, length, during(execution, 0.6, 1))
  return positionsOf(mask, quiet)
}

const slotBatch = new Int32Array(BATCH_ROWS)
const wordBatch = new Int32Array(BATCH_ROWS)

function readBatch({ by, order }: Contest, from: number, count: number): void {
  const positions = positionsAt({ positions: undefined }, from, count)
  if (by.length > 0) fillWords(by, FIRST_WORD, positions, 0, count, slotBatch)
  else slotBatch.fill(0)
  fillWords(order, FIRST_WORD, positions, 0, count, wordBatch)
}

export const fillHeapsKernel = defineRowKernel(
  'fill-heaps',
  (contest: Contest) => (from, to, slice) => {
    const heaps = contest.heaps[slice].fill(NO_WORD)
    for (let at = from; at < to; at += BATCH_ROWS) {
      const rows = Math.min(BATCH_ROWS, to - at)
      readBatch(contest, at, rows)
      offerBatch(heaps, contest.count, rows)
    }
  },
)

function offerBatch(heaps: Int32Array, count: number, rows: number): void {
  for (let i = 0; i < rows; i++) {
    const root = slotBatch[i] * count
    if (wordBatch[i] < heaps[root]) replaceGreatest(heaps, root, count, wordBatch[i])
  }
}

function replaceGreatest(heaps: Int32Array, root: number, count: number, word: number): void {
  let at = 0
  for (let child = 1; child < count; child = 2 * at + 1) {
    if (child + 1 < count && heaps[root + child + 1] > heaps[root + child]) child++
    if (heaps[root + child] <= word) break
    heaps[root + at] = heaps[root + child]
    at = child
  }
  heaps[root + at] = word
}

export const mergeHeapsKernel = defineRowKernel(
  'merge-heaps',
  ({ heaps: [merged, ...others], count, limits }: Contest & { readonly limits: Int32Array }) =>
    (from, to) => {
      for (let slot = from; slot < to; slot++) {
        const root = slot * count
        for (const other of others) {
          for (let at = root; at < root + count; at++) {
            if (other[at] < merged[root]) replaceGreatest(merged, root, count, other[at])
          }
        }
        limits[slot] = merged[root]
      }
    },
)

export const markContendersKernel = defineRowKernel(
  'mark-contenders',
  (input: Contest & { readonly limits: Int32Array; readonly mask: Uint8Array }) => (from, to) => {
    const { limits, mask } = input
    for (let at = from; at < to; at += BATCH_ROWS) {
      const rows = Math.min(BATCH_ROWS, to - at)
      readBatch(input, at, rows)
      for (let i = 0; i < rows; i++) if (wordBatch[i] <= limits[slotBatch[i]]) mask[at + i] = 1
    }
  },
)
