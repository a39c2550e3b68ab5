import type { Table } from '../../columns/table.ts'
import { defineRowKernel } from '../../runtime/execution.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import { LANE_ROWS, lanesOf, positionRoom, rowSet } from '../lanes/registers.ts'
import type { Condition } from './condition.ts'
import { narrowerOf, type Narrow } from './narrow.ts'

// `words` has a bit for each row: row `n` is bit `n & 31` of word `n >> 5`. So that no two threads
// share a word, both kernels need morsels of a multiple of 32 rows.

interface SelectInput {
  readonly words: Int32Array
  readonly condition: Condition
  readonly table: Table
  readonly cancel: SharedArrayBuffer | undefined
}

interface ListInput {
  readonly words: Int32Array
  /** Where each morsel's positions go in `out`. */
  readonly starts: readonly number[]
  readonly out: Int32Array
}

export const wordsFor = (rows: number): number => Math.ceil(rows / 32)

/** Sets the bits of the rows that pass, and gives their number. */
export const selectKernel = defineRowKernel(
  'select-rows',
  ({ words, condition, table, cancel }: SelectInput) => {
    const narrow = narrowerOf(condition, { table, cancel: cancel && CancelFlag.attach(cancel) }, 0)
    return selectRows.bind(null, narrow, words)
  },
)

function selectRows(narrow: Narrow, words: Int32Array, start: number, end: number): number {
  const lanes = lanesOf()
  const bits = rowSet(0)
  let kept = 0
  for (let from = start; from < end; from += LANE_ROWS) {
    const count = Math.min(LANE_ROWS, end - from)
    bits.fill(-1, 0, count >> 5).fill(0, count >> 5)
    if (count & 31) bits[count >> 5] = ~(-1 << (count & 31))
    narrow(from, count)
    kept += lanes.countBits(bits.byteOffset, count)
    words.set(count === LANE_ROWS ? bits : bits.subarray(0, wordsFor(count)), from / 32)
  }
  return kept
}

export const listSelectedKernel = defineRowKernel(
  'list-selected',
  ({ words, starts, out }: ListInput) =>
    (start, end, morsel) =>
      listSelected(words, start, end, out.subarray(starts[morsel], starts[morsel + 1])),
)

function listSelected(words: Int32Array, start: number, end: number, out: Int32Array): void {
  const lanes = lanesOf()
  const bits = rowSet(0)
  const positions = positionRoom()
  for (let from = start, at = 0; at < out.length; from += LANE_ROWS) {
    const count = Math.min(LANE_ROWS, end - from)
    bits.set(words.subarray(from / 32, wordsFor(from + count)))
    // V8 copies to shared memory a byte at a time unless both sides are aligned alike.
    const skew = (out.byteOffset / 4 + at) & 1
    const listed = lanes.listBits(bits.byteOffset, count, from, positions.byteOffset + 4 * skew)
    out.set(positions.subarray(skew, skew + listed), at)
    at += listed
  }
}
