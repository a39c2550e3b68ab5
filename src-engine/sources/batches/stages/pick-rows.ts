import type { Table } from '../../../columns/table.ts'
import { drawPositions } from '../../../kernels/sample.ts'
import { sliceRows, takeRows } from '../../../kernels/take.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { allocate } from '../../../runtime/memory.ts'
import type { Operation, OperationOf } from '../../../steps/operation.ts'
import { Held } from './held.ts'
import { run, type Batches, type StageContext } from './stage.ts'

export async function* firstRows(
  batches: AsyncIterable<Table>,
  count: number,
): AsyncGenerator<Table> {
  let left = count
  for await (const batch of batches) {
    yield sliceRows(batch, 0, Math.min(left, batch.rowCount))
    if ((left -= batch.rowCount) <= 0) return
  }
}

/**
 * For operations that choose rows, and would choose the same from among those that they chose of
 * each batch.
 */
export class Sieve {
  readonly #operations: readonly Operation[]
  readonly #execution: Execution
  readonly #held: Held
  #sifted = 0

  constructor(operations: readonly Operation[], execution: Execution) {
    this.#operations = operations
    this.#execution = execution
    this.#held = new Held(execution)
  }

  /** The result has at least this many rows. */
  get least(): number {
    return this.#sifted
  }

  get held(): Pick<Held, 'rowCount' | 'bytes' | 'workBytes'> {
    return this.#held
  }

  add(batch: Table): void {
    const chosen = run(batch, this.#operations, this.#execution)
    this.#held.add(chosen)
    this.#sifted = Math.max(this.#sifted, chosen.rowCount)
    if (this.#held.isDue(this.#sifted)) this.sift()
  }

  sift(): void {
    this.#held.add(this.take())
    this.#sifted = this.#held.rowCount
  }

  take(): Table {
    return run(this.#held.take(), this.#operations, this.#execution)
  }
}

export async function* keepBest(
  batches: AsyncIterable<Table>,
  operations: readonly Operation[],
  { execution }: StageContext,
): AsyncGenerator<Table> {
  const sieve = new Sieve([...shortcutFor(operations), ...operations], execution)
  for await (const batch of batches) sieve.add(batch)
  yield sieve.take()
}

/** Finding the first rows of an order is quicker than sorting them all. */
function shortcutFor([sort, slice]: readonly Operation[]): Operation[] {
  if (sort.verb !== 'sort' || slice.verb !== 'slice') return []
  if (slice.end !== 'first' || sort.order === 'natural') return []
  return [{ verb: 'topRows', count: slice.count, by: [], order: [...sort.keys] }]
}

/** The rows that a sample of the whole table has. One pass counts, and a second picks. */
export async function* sampleBatches(
  input: Batches,
  needed: readonly string[],
  { count, seed }: OperationOf<'sample'>,
  { execution }: StageContext,
): AsyncGenerator<Table> {
  let rowCount = 0
  for await (const batch of input([])) rowCount += batch.rowCount
  if (count >= rowCount) return yield* input(needed)
  const drawn = drawPositions(rowCount, count, seed).sort()
  let [first, next] = [0, 0]
  for await (const batch of input(needed)) {
    const from = next
    while (next < count && drawn[next] < first + batch.rowCount) next++
    const positions = allocate(Int32Array, next - from)
    for (let i = 0; i < positions.length; i++) positions[i] = drawn[from + i] - first
    first += batch.rowCount
    yield takeRows(batch, positions, execution)
  }
}
