import { readNumbers } from '../../columns/read-batch.ts'
import { equalSpans, viewsOf } from '../../columns/text-bytes.ts'
import { TOUCHED_TEXTS, touchTexts } from '../../columns/touch-texts.ts'
import { isText, type SpanStorage } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { keyEquality } from '../group/key-equality.ts'
import type { SortKey } from '../sort/sort-words.ts'
import { batchAt, type Places } from './arrangement.ts'

/** How a row stands to the one before it. Different texts are never known to be in order. */
export const TIED = 0
export const IN_ORDER = 1
const UNSURE = 2

const numbers = new Float64Array(BATCH_ROWS + 1)

/** Writes that for a batch of places, from 1 on, to the start of `out`. */
export function compareNeighbours(
  keys: readonly SortKey[],
  places: Places,
  from: number,
  count: number,
  out: Uint8Array,
): void {
  out.fill(TIED, 0, count)
  for (const { vector, descending } of keys) {
    const batch = batchAt(vector, places, from - 1, count + 1)
    if (batch.storage.form === 'spans') compareTexts(batch.storage, batch.rows!, count, out)
    else if (isText(batch)) {
      const equal = keyEquality(batch)
      for (let i = 0; i < count; i++) if (out[i] === TIED && !equal(i, i + 1)) out[i] = UNSURE
    } else {
      readNumbers(batch, 0, count + 1, numbers)
      compareNumbers(count, descending ? -1 : 1, out)
    }
  }
}

function compareTexts(
  { spans, segments }: SpanStorage,
  rows: Int32Array,
  count: number,
  out: Uint8Array,
): void {
  const views = viewsOf(segments)
  for (let i = 0; i < count; i++) {
    if (i % TOUCHED_TEXTS === 0)
      touchTexts(spans, segments, rows, i, Math.min(count, i + TOUCHED_TEXTS))
    if (out[i] === TIED && !equalSpans(spans, views, rows[i], rows[i + 1])) out[i] = UNSURE
  }
}

function compareNumbers(count: number, sign: number, out: Uint8Array): void {
  for (let i = 0; i < count; i++) {
    const before = sign * numbers[i]
    const value = sign * numbers[i + 1]
    if (out[i] !== TIED || before === value) continue
    if (!Number.isNaN(value)) out[i] = before < value ? IN_ORDER : UNSURE
    else if (!Number.isNaN(before)) out[i] = IN_ORDER
  }
}

/** True only if sorting by the keys would move no row. It stops at the first that it might. */
export function isInOrder(keys: readonly SortKey[], execution: Execution): boolean {
  if (keys.length === 0) return true
  const unsure = allocate(Int32Array, 1)
  runRows(findDisorderKernel, { keys, unsure }, keys[0].vector.length, execution)
  return unsure[0] === 0
}

export const findDisorderKernel = defineRowKernel(
  'find-disorder',
  ({ keys, unsure }: { keys: readonly SortKey[]; unsure: Int32Array }) => {
    const steps = new Uint8Array(BATCH_ROWS)
    return (from, to) => {
      for (let at = from || 1; at < to && Atomics.load(unsure, 0) === 0; at += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - at)
        compareNeighbours(keys, { positions: undefined }, at, count, steps)
        if (steps.subarray(0, count).includes(UNSURE)) Atomics.store(unsure, 0, 1)
      }
    }
  },
)
