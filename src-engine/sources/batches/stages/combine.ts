import { readNumbers } from '../../../columns/read-batch.ts'
import { distinctNames, withVector, type Table } from '../../../columns/table.ts'
import { idVector } from '../../../kernels/group/groups.ts'
import { untraced } from '../../../kernels/lineage.ts'
import { positionsOf, sequence } from '../../../kernels/select-rows.ts'
import { sliceRows, takeRows } from '../../../kernels/take.ts'
import { allocate } from '../../../runtime/memory.ts'
import { runOperation, type OperationOf } from '../../../steps/operation.ts'
import { collect, stream } from '../../flow.ts'
import type { Task } from '../../source.ts'
import { withBlanks } from './held.ts'
import type { StageContext } from './stage.ts'

/** Joins each batch to the whole other table. Those of its rows that nothing matched come last. */
export async function* joinBatches(
  batches: AsyncIterable<Table>,
  { other, output }: Task,
  operation: OperationOf<'join'>,
  context: StageContext,
): AsyncGenerator<Table> {
  const { execution, onWarning } = context
  const right = untraced(await collect(other!, { execution, onWarning }))
  const join = (left: Table, table: Table, change: Partial<typeof operation> = {}): Table =>
    runOperation(left, { ...operation, ...change }, execution, () => table)
  if (operation.how !== 'right' && operation.how !== 'outer') {
    for await (const batch of batches) yield join(batch, right)
    return
  }
  const { rowCount } = right
  const name = distinctNames([...right.names, '\0row']).at(-1)!
  const numbers = idVector({ ids: sequence(rowCount, 1), count: rowCount + 1 })
  const numbered = withVector(right, name, numbers)
  const matched = allocate(Uint8Array, rowCount)
  let none: Table | undefined
  for await (const batch of batches) {
    none = sliceRows(batch, 0, 0)
    const joined = join(batch, numbered, {
      how: operation.how === 'right' ? 'inner' : 'left',
      columns: operation.columns && [...operation.columns, name],
    })
    const rows = new Float64Array(joined.rowCount)
    readNumbers(joined.vectors.at(-1)!, 0, rows.length, rows)
    for (const row of rows) if (row > 0) matched[row - 1] = 1
    const vectors = joined.vectors
      .slice(0, -1)
      .map((vector, at) => (output[at].zone ? { ...vector, zone: output[at].zone } : vector))
    yield { names: joined.names.slice(0, -1), vectors, rowCount: joined.rowCount }
  }
  yield join(none!, takeRows(right, positionsOf(matched, execution, 0), execution))
}

export async function* appendBatches(
  batches: AsyncIterable<Table>,
  { other, output }: Task,
  { execution, onWarning }: StageContext,
): AsyncGenerator<Table> {
  const fitted = (batch: Table): Table => {
    const table = withBlanks(batch, output)
    const vectors = table.vectors.map((vector, at) =>
      output[at].zone ? { ...vector, zone: output[at].zone } : vector,
    )
    return { ...table, vectors }
  }
  for await (const batch of batches) yield fitted(batch)
  for await (const batch of stream(other!, { execution, onWarning, canRestart: true })) {
    yield fitted(batch)
  }
}
