import type { Table } from '../../columns/table.ts'
import { isText } from '../../columns/vector.ts'
import { groupRowsOf, groupTextBytes, textBytes } from '../../io/output/row-groups.ts'
import { sliceRows } from '../../kernels/take.ts'
import type { Execution } from '../../runtime/execution.ts'
import { Held } from './stages/held.ts'

/** The same rows, cut where a columnar file's row groups end, however few each batch had. */
export async function* inRowGroups(
  batches: AsyncIterable<Table>,
  execution: Execution,
): AsyncGenerator<Table> {
  const rest = new Held(execution)
  let restBytes = 0
  for await (const batch of batches) {
    const { rowCount } = batch
    const size = groupRowsOf(batch, execution)
    const from = rest.rowCount > 0 ? Math.min(rowCount, size - rest.rowCount) : 0
    const to = rowCount - ((rowCount - from) % size)
    const keep = (first: number, end: number): void => {
      rest.add(sliceRows(batch, first, end), { briefly: true })
      for (const text of batch.vectors.filter(isText))
        restBytes += textBytes(text, first, end - first)
    }
    keep(0, from)
    // Very long texts make shorter groups.
    if (rest.rowCount === size || restBytes > groupTextBytes()) {
      restBytes = 0
      yield rest.take()
    }
    if (to > from) yield sliceRows(batch, from, to)
    keep(to, rowCount)
  }
  yield rest.take()
}
