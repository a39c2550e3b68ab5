import { readNumbers } from '../../columns/read-batch.ts'
import { valueReader } from '../../columns/read-value.ts'
import type { Value, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'

/**
 * Receives one value of each input column: NaN for a missing number, `null` for any other missing
 * value, and milliseconds for a date.
 */
// oxlint-disable-next-line typescript/no-explicit-any -- the columns' types are known only at run time
export type Callback<Result = unknown> = (...values: any[]) => Result

type Batch = Float64Array | Value[]

/** Calls `callback` for each row in order, and gives `collect` the results a batch at a time. */
export function callByRow(
  vectors: readonly Vector[],
  rowCount: number,
  callback: Callback,
  collect: (results: readonly unknown[], from: number, count: number) => void,
): void {
  const readers = vectors.map(batchReader)
  const results: unknown[] = []
  for (let from = 0; from < rowCount; from += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, rowCount - from)
    const batches = readers.map((read) => read(from, count))
    callBatch(callback, batches, count, results)
    collect(results, from, count)
  }
}

/** Spreading a list of arguments costs several times a direct call, hence a loop for each count. */
function callBatch(call: Callback, batches: readonly Batch[], count: number, out: unknown[]): void {
  const [a, b, c, d] = batches
  const { length } = batches
  if (length === 1) for (let i = 0; i < count; i++) out[i] = call(a[i])
  else if (length === 2) for (let i = 0; i < count; i++) out[i] = call(a[i], b[i])
  else if (length === 3) for (let i = 0; i < count; i++) out[i] = call(a[i], b[i], c[i])
  else if (length === 4) for (let i = 0; i < count; i++) out[i] = call(a[i], b[i], c[i], d[i])
  else for (let i = 0; i < count; i++) out[i] = call(...batches.map((batch) => batch[i]))
}

function batchReader(vector: Vector): (from: number, count: number) => Batch {
  if (vector.type === 'number') {
    const numbers = new Float64Array(BATCH_ROWS)
    return (from, count) => {
      readNumbers(vector, from, count, numbers)
      return numbers
    }
  }
  const read = valueReader(vector)
  const values: Value[] = []
  return (from, count) => {
    for (let i = 0; i < count; i++) values[i] = read(from + i)
    return values
  }
}
