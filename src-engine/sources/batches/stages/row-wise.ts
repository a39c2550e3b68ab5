import { vectorNamed, withVector, type Table } from '../../../columns/table.ts'
import type { Vector } from '../../../columns/vector.ts'
import { LostDigits } from '../../../formula/lost-digits.ts'
import { vectorFromValues } from '../../../kernels/build-vector.ts'
import { compactVector } from '../../../kernels/compact.ts'
import { concatVectors } from '../../../kernels/concat.ts'
import { oneHotEncode } from '../../../kernels/encode.ts'
import { fillAlong } from '../../../kernels/fill.ts'
import { sliceRows, sliceVector } from '../../../kernels/take.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { formulasOf } from '../../../steps/run-operations.ts'
import type { OperationOf } from '../../../steps/operation.ts'
import { lossReporter } from '../../flow.ts'
import type { Task } from '../../source.ts'
import { run, type StageContext } from './stage.ts'

/** What one part of a batch may grow to when it is unpivoted. */
const MOST_UNPIVOTED_ROWS = 1 << 20

/** Runs an operation that needs no more than a batch, or the last row of the one before. */
export async function* eachBatch(
  batches: AsyncIterable<Table>,
  task: Task,
  context: StageContext,
): AsyncGenerator<Table> {
  const { operation } = task
  const { execution } = context
  const report = lossReporter(task, context)
  const losses = (report ? formulasOf(operation) : []).map((formula) => new LostDigits(formula))
  const above = new Map<string, Vector>()
  for await (const batch of batches) {
    if (operation.verb === 'oneHot') yield withFlags(batch, operation, execution)
    else if (operation.verb === 'fillAlong') yield filledDown(batch, operation, above, execution)
    else if (operation.verb === 'unpivot') {
      const size = Math.ceil(MOST_UNPIVOTED_ROWS / operation.columns.length)
      for (let from = 0; from === 0 || from < batch.rowCount; from += size) {
        const part = sliceRows(batch, from, Math.min(batch.rowCount, from + size))
        yield run(part, [operation], execution)
      }
    } else yield run(batch, [operation], execution)
    for (const loss of losses) loss.add(batch, execution)
  }
  for (const message of losses.flatMap((loss) => loss.messages())) report!(message)
  if ('warnings' in operation) for (const message of operation.warnings) report?.(message, 'step')
}

/** The values of the whole column go in front, so that every batch gets the same columns. */
function withFlags(
  batch: Table,
  { column, prefix, spread }: OperationOf<'oneHot'>,
  execution: Execution,
): Table {
  const vector = vectorNamed(batch, column)
  const values = spread.map(({ value }) => value)
  const all = concatVectors([vectorFromValues(vector.type, values, execution), vector], execution)
  const flags = sliceRows(oneHotEncode(all, column, execution), values.length, all.length)
  return {
    names: [...batch.names, ...spread.map(({ name }) => prefix + name)],
    vectors: [...batch.vectors, ...flags.vectors],
    rowCount: batch.rowCount,
  }
}

function filledDown(
  batch: Table,
  { columns }: OperationOf<'fillAlong'>,
  above: Map<string, Vector>,
  execution: Execution,
): Table {
  if (batch.rowCount === 0) return batch
  return columns.reduce((table, name) => {
    const own = vectorNamed(batch, name)
    const last = above.get(name)
    const all = fillAlong(last ? concatVectors([last, own], execution) : own, 'down', execution)
    above.set(name, compactVector(sliceVector(all, all.length - 1, all.length), execution))
    const filled = sliceVector(all, all.length - own.length, all.length)
    return withVector(table, name, { ...filled, ...(own.hasTimes && { hasTimes: true }) })
  }, batch)
}
