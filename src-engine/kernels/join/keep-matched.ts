import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { offsetsOf } from '../select-rows.ts'
import { readerOf, type IdSource } from './match-keys.ts'

interface KeepInput {
  readonly source: IdSource
  readonly none: number
  readonly left: Int32Array
  readonly right: Int32Array
}

/**
 * The pairs of an inner join in which each left id is the position of its one right row, without
 * `left` if every row matches. Touching new memory is most of what a join costs, so each morsel
 * writes only its matches, and they are moved together afterwards.
 */
export function keepMatched(
  source: IdSource,
  rowCount: number,
  none: number,
  execution: Execution,
): { readonly left?: Int32Array; readonly right: Int32Array } {
  const { morselRows } = execution
  const left = allocate(Int32Array, rowCount)
  const right = allocate(Int32Array, rowCount)
  const counts = runRows(keepMatchedKernel, { source, none, left, right }, rowCount, execution)
  const starts = offsetsOf(counts)
  const total = starts.at(-1)!
  if (total === rowCount) return { right }

  for (const [morsel, count] of counts.entries()) {
    const from = morsel * morselRows
    if (count === Math.min(morselRows, rowCount - from)) numberRows(left, from, from + count)
  }
  const closeGaps = (spread: Int32Array): Int32Array => {
    // A small result must not keep a large buffer alive.
    const packed = total < rowCount / 2 ? allocate(Int32Array, total) : spread.subarray(0, total)
    for (const [morsel, count] of counts.entries()) {
      packed.set(spread.subarray(morsel * morselRows, morsel * morselRows + count), starts[morsel])
    }
    return packed
  }
  return { left: closeGaps(left), right: closeGaps(right) }
}

/** Counts a morsel's matches and writes them at its start: to `left` only if some row has none. */
export const keepMatchedKernel = defineRowKernel(
  'join-keep-matched',
  ({ source, none, left, right }: KeepInput) => {
    const read = readerOf(source)
    const ids = new Int32Array(BATCH_ROWS)
    const positions = new Int32Array(BATCH_ROWS)
    return (from, to) => {
      let end = from
      for (let at = from; at < to; at += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - at)
        read(at, count, ids)
        const kept = moveToFront(ids, count, none, at, positions)
        if (end === at && kept < count) numberRows(left, from, at)
        if (end < at || kept < count) left.set(positions.subarray(0, kept), end)
        right.set(ids.subarray(0, kept), end)
        end += kept
      }
      return end - from
    }
  },
)

/** Writes every row and advances only past the matched ones, so no branch is mispredicted. */
function moveToFront(
  ids: Int32Array,
  count: number,
  none: number,
  first: number,
  positions: Int32Array,
): number {
  let kept = 0
  for (let i = 0; i < count; i++) {
    const id = ids[i]
    ids[kept] = id
    positions[kept] = first + i
    kept += (id - none) >>> 31
  }
  return kept
}

function numberRows(positions: Int32Array, from: number, to: number): void {
  for (let row = from; row < to; row++) positions[row] = row
}
