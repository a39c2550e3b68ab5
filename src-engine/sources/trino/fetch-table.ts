import { byteSize } from '../../columns/byte-size.ts'
import type { Schema } from '../../columns/schema.ts'
import type { Table } from '../../columns/table.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { memoryInUse, memoryLimit, releaseMemory } from '../../runtime/memory.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import type { Page } from './query.ts'
import { TableBuilder } from './table-builder.ts'

/** A result that is longer than this is measured, before more time goes into it. */
const MEASURED_ROWS = 50_000
const ADVICE = 'Filter or group the rows first, or keep fewer columns.'

/** Counts the result's rows, up to `most`. */
export type Counter = (most: number, cancel: CancelFlag) => Promise<number>

/** The whole result. While a long one comes in, the server counts whether it will fit. */
export async function fetchTable(
  pages: AsyncIterable<Page>,
  schema: Schema,
  count: Counter,
  execution: Execution,
): Promise<Table> {
  const builder = new TableBuilder(schema)
  const stop = new CancelFlag()
  let counting: Promise<void> | undefined
  let refusal: OctopusError | undefined
  try {
    for await (const { data = [] } of pages) {
      if (refusal) throw refusal
      builder.add(data)
      if (counting || builder.rowCount < MEASURED_ROWS) continue
      releaseMemory()
      const room = memoryLimit() - memoryInUse()
      // The pieces, and the columns that are made of them, are held at the same time.
      const most =
        builder.rowCount + Math.floor(room / (2 * leastRowBytes(data, schema, execution)))
      counting = count(Math.max(most, builder.rowCount) + 1, stop).then(
        (rows) => void (rows > most && (refusal = tooLarge(most))),
        // The fetch meets the same fault, or else has no need of the count.
        () => {},
      )
    }
    return builder.finish(execution)
  } catch (error) {
    const isFull = error instanceof OctopusError && error.code === 'limit' && error !== refusal
    throw isFull ? tooLarge(builder.rowCount) : error
  } finally {
    builder.close()
    stop.cancel()
    await counting
  }
}

export async function* fetchBatches(
  pages: AsyncIterable<Page>,
  schema: Schema,
  execution: Execution,
): AsyncGenerator<Table> {
  let builder = new TableBuilder(schema)
  let isFirst = true
  try {
    for await (const { data = [] } of pages) {
      builder.add(data)
      if (builder.rowCount < execution.morselRows) continue
      yield builder.finish(execution)
      builder = new TableBuilder(schema)
      isFirst = false
    }
    if (isFirst || builder.rowCount > 0) yield builder.finish(execution)
  } finally {
    builder.close()
  }
}

function leastRowBytes(rows: Required<Page>['data'], schema: Schema, execution: Execution): number {
  const sample = new TableBuilder(schema)
  sample.add(rows)
  // Half, since a page's text and dictionaries lie in blocks that it does not fill.
  return Math.max(1, byteSize(sample.finish(execution).vectors) / rows.length / 2)
}

function tooLarge(most: number): OctopusError {
  const [rows, megabytes] = [most, memoryLimit() / 2 ** 20].map((count) =>
    Math.max(0, Math.round(count)).toLocaleString('en-US'),
  )
  const size = `There are more than ${rows} rows, which do not fit in the limit of ${megabytes} MB.`
  return new OctopusError('limit', `${size} ${ADVICE}`)
}
