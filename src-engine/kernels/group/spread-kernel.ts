import { readCodes } from '../../columns/codes.ts'
import { readNumbers, readSpanNumbers } from '../../columns/read-batch.ts'
import { isCoded, isText, NO_SEGMENT, type SpanStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel } from '../../runtime/execution.ts'

/** One column's rows by bucket. Bucket `n` has the groups from `n << shift` on, in row order. */
export interface Spread {
  readonly shift: number
  /** Each row's group, counted from its bucket's first. */
  readonly groups: Uint16Array
  /** Floats or codes; for other text, 1 if it is present. Empty if there is no column. */
  readonly values: Float64Array | Int32Array
  readonly positions: Int32Array | undefined
}

interface SpreadInput extends Spread {
  readonly ids: Int32Array
  readonly vector: Vector | undefined
  /** For each slice of rows, where it writes in each bucket. */
  readonly cursors: readonly Int32Array[]
}

const places = new Int32Array(BATCH_ROWS)
const codes = new Int32Array(BATCH_ROWS)
const floats = new Float64Array(BATCH_ROWS)

export const spreadKernel = defineRowKernel('spread-values', (input: SpreadInput) => {
  const { vector, values, positions } = input
  return (start, end, slice) => {
    const cursors = input.cursors[slice].slice()
    for (let from = start; from < end; from += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, end - from)
      place(input, cursors, from, count)
      if (positions) for (let i = 0; i < count; i++) positions[places[i]] = from + i
      if (!vector) continue
      if (values instanceof Float64Array) {
        readNumbers(vector, from, count, floats)
        storeFloats(values, count)
        continue
      }
      if (isCoded(vector)) readCodes(vector, from, count, codes)
      else if (isText(vector)) readPresence(vector as Vector<SpanStorage>, from, count)
      storeCodes(values, count)
    }
  }
})

function place(
  { ids, shift, groups }: SpreadInput,
  cursors: Int32Array,
  from: number,
  count: number,
): void {
  const mask = (1 << shift) - 1
  for (let i = 0; i < count; i++) {
    const id = ids[from + i]
    groups[(places[i] = cursors[id >> shift]++)] = id & mask
  }
}

function storeFloats(values: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) values[places[i]] = floats[i]
}

function storeCodes(values: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) values[places[i]] = codes[i]
}

function readPresence(vector: Vector<SpanStorage>, from: number, count: number): void {
  const { spans } = vector.storage
  readSpanNumbers(vector, from, count, codes)
  for (let i = 0; i < count; i++) codes[i] = spans[3 * codes[i]] === NO_SEGMENT ? 0 : 1
}
