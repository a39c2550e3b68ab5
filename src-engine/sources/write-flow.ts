import type { Writable } from 'node:stream'
import type { Table } from '../columns/table.ts'
import { canWriteBatches, writeBatches } from '../io/write-batches.ts'
import { formatOfPath, OUTPUT_FORMATS } from '../io/write-options.ts'
import type { WriteOptions, WriteResult } from '../io/write-options.ts'
import { writeTable, writeTableTo } from '../io/write-table.ts'
import { OctopusError } from '../runtime/errors.ts'
import { during } from '../runtime/execution.ts'
import { inRowGroups } from './batches/regroup.ts'
import { collect, isCarried, stream } from './flow.ts'
import type { Flow, Work } from './source.ts'
import { isStepError } from './step-error.ts'

/** The part of the progress that is given to a result that is held before it is written. */
const COLLECTING = 0.8

/**
 * Writes a flow's result, in batches if its source and the format allow. After a `surprise`, as after
 * any failure, nothing has been written.
 */
export async function writeFlow(
  flow: Flow,
  target: string | Writable,
  options: WriteOptions,
  work: Work,
): Promise<WriteResult> {
  const { execution } = work
  const format = options.format ?? (typeof target === 'string' ? formatOfPath(target) : 'csv')
  const isStreamed = !flow.source.table && isCarried(flow)
  if (isStreamed && format && canWriteBatches(format, options)) {
    const pass = (): AsyncIterable<Table> => {
      const batches = stream(flow, { ...work, canRestart: true })
      return format === 'parquet' || format === 'arrow' ? inRowGroups(batches, execution) : batches
    }
    return writeBatches(pass, target, options, execution)
  }
  const share = flow.source.table && flow.tasks.length === 0 ? 0 : COLLECTING
  const table = await collect(flow, { ...work, execution: during(execution, 0, share) }).catch(
    (error: unknown) => {
      const isTooLarge = error instanceof OctopusError && error.code === 'limit'
      if (!isStreamed || !format || !isTooLarge || isStepError(error)) throw error
      const cause = `${OUTPUT_FORMATS[format].label} is written from all rows at once, unlike CSV, JSON Lines or Parquet.`
      throw new OctopusError('limit', `${cause} ${error.message}`)
    },
  )
  const writing = during(execution, share, 1)
  return typeof target === 'string'
    ? writeTable(table, target, options, writing)
    : writeTableTo(table, target, options, writing)
}
