// Groups by keys that could have many combinations but do not, such as a thousand long ids. Each slice
// of rows numbers its keys in a table that fits the cache, and the slices' numbers are then made one.
import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import type { Groups } from './groups.ts'
import { KeyNumbers } from './key-numbers.ts'
import { keyWordReader, keyWidth } from './row-keys.ts'

/** Cancelling is noticed only between slices. */
const MAX_SLICE_MORSELS = 16
/** One thread joins the slices' keys, so they must be few beside the rows. */
const MIN_ROWS_PER_KEY = 8

/** Fills `ids`. Gives up, with any content in them, if there is free text or there are too many keys. */
export function fewGroups(
  keys: readonly Vector[],
  ids: Int32Array,
  execution: Execution,
): Groups | undefined {
  if (keys.some(({ storage }) => storage.form === 'spans')) return undefined
  const { length } = ids
  const rounds = Math.ceil(length / (execution.threads * MAX_SLICE_MORSELS * execution.morselRows))
  const morselRows = Math.max(
    execution.morselRows,
    Math.ceil(length / (execution.threads * rounds) || 0),
  )
  const sliced = { ...execution, morselRows, onProgress: undefined }
  const input = { keys, ids, most: morselRows / MIN_ROWS_PER_KEY, gaveUp: allocate(Int32Array, 1) }
  const slices = runRows(numberSlicesKernel, input, length, sliced)
  if (!slices.every((slice) => slice !== undefined)) return undefined

  const all = new KeyNumbers(keyWidth(keys))
  const found: number[] = []
  const mappings = slices.map(({ words, firsts }) => {
    const mapping = new Int32Array(firsts.length)
    all.add(words, firsts.length, mapping, 0)
    while (found.length < all.count) found.push(firsts[all.firsts[found.length]])
    return mapping
  })
  runRows(renumberKernel, { ids, mappings }, length, { ...execution, morselRows })
  const firsts = allocate(Int32Array, all.count)
  firsts.set(found)
  return { ids, count: all.count, firsts }
}

interface SliceInput {
  readonly keys: readonly Vector[]
  readonly ids: Int32Array
  /** The most keys in a slice. */
  readonly most: number
  readonly gaveUp: Int32Array
}

export const numberSlicesKernel = defineRowKernel(
  'number-slices',
  ({ keys, ids, most, gaveUp }: SliceInput) => {
    const width = keyWidth(keys)
    const read = keyWordReader(keys)
    return (start, end) => {
      const numbers = new KeyNumbers(width)
      for (let from = start; from < end; from += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, end - from)
        if (Atomics.load(gaveUp, 0) !== 0) return undefined
        numbers.add(read(from, count), count, ids, from)
        if (numbers.count <= most) continue
        Atomics.store(gaveUp, 0, 1)
        return undefined
      }
      const { words, firsts, count } = numbers
      return { words: words.slice(0, count * width), firsts: firsts.slice(0, count) }
    }
  },
)

/** The first slice's numbers are already right. */
export const renumberKernel = defineRowKernel(
  'renumber-slices',
  ({ ids, mappings }: { ids: Int32Array; mappings: Int32Array[] }) =>
    (from, to, slice) => {
      if (slice > 0) renumber(ids.subarray(from, to), mappings[slice])
    },
)

function renumber(ids: Int32Array, mapping: Int32Array): void {
  for (let i = 0; i < ids.length; i++) ids[i] = mapping[ids[i]]
}
