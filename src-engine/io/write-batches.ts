import { stat } from 'node:fs/promises'
import type { Writable } from 'node:stream'
import type { Table } from '../columns/table.ts'
import { sliceRows } from '../kernels/take.ts'
import type { Execution } from '../runtime/execution.ts'
import { BatchForms, Widened } from './output/batch-forms.ts'
import { withPlainDays } from './output/plain-days.ts'
import { storedFields } from './output/stored-type.ts'
import { ownedChunks, type Portion, type Portions } from './output/writer.ts'
import { blocksOf } from './source/blocks.ts'
import { OpenFiles } from './source/open-files.ts'
import type { OutputFormat, WriteOptions, WriteResult } from './write-options.ts'
import { writeTable, writeTableTo, type Encoder } from './write-table.ts'

/** The others need every row before their first byte, or go over the rows more than once. */
export function canWriteBatches(format: OutputFormat, options: WriteOptions): boolean {
  if (format === 'json') return options.layout !== 'columns'
  if (format !== 'sql') return format !== 'xlsx' && format !== 'text'
  return (options.statements ?? ['insert']).filter((kind) => kind !== 'create').length === 1
}

/**
 * Writes what `writeTable` would of all the batches together. `pass` gives them, at least one, and
 * is called again if a late value needs a wider type. A failure leaves no part of the output.
 */
export async function writeBatches(
  pass: () => AsyncIterable<Table>,
  target: string | Writable,
  options: WriteOptions,
  execution: Execution,
): Promise<WriteResult> {
  const quiet = { ...execution, onProgress: undefined }
  const isFinal =
    typeof target !== 'string' || (await stat(target).catch(() => null))?.isFile() === false
  const forms = new BatchForms()
  for (;;) {
    let rows = 0
    let failure: unknown
    async function* batches(format: OutputFormat): AsyncGenerator<Table> {
      try {
        for await (const batch of forms.settled(pass(), format)) {
          rows += batch.rowCount
          yield batch
        }
      } catch (error) {
        throw (failure = error)
      }
    }
    const encode: Encoder = (settled, write) => {
      const { format } = settled
      const portions =
        format === 'parquet' || format === 'arrow'
          ? inColumns(batches(format), format, quiet)
          : inParts(batches(format), (table, part) => write(table, { ...settled, part }, quiet))
      return isFinal ? spooled(portions, quiet) : portions
    }
    try {
      const written =
        typeof target === 'string'
          ? await writeTable(encode, target, options, quiet)
          : await writeTableTo(encode, target, options, quiet)
      return { ...written, rows }
    } catch (error) {
      // What went wrong with the rows is not the output's fault.
      if (!(failure instanceof Widened)) throw failure ?? error
    }
  }
}

async function* inParts(
  batches: AsyncIterable<Table>,
  write: (table: Table, part?: 'first' | 'next' | 'end') => Portions,
): AsyncGenerator<Portion> {
  let none: Table | undefined
  let hasRows = false
  for await (const batch of batches) {
    none = sliceRows(batch, 0, 0)
    if (batch.rowCount === 0) continue
    yield* write(batch, hasRows ? 'next' : 'first')
    hasRows = true
  }
  yield* write(none!, hasRows ? 'end' : undefined)
}

async function* inColumns(
  batches: AsyncIterable<Table>,
  format: 'parquet' | 'arrow',
  execution: Execution,
): AsyncGenerator<Portion> {
  const Writer =
    format === 'parquet'
      ? (await import('./parquet/parquet-writer.ts')).ParquetWriter
      : (await import('./arrow/write-arrow.ts')).ArrowWriter
  let writer: InstanceType<typeof Writer> | undefined
  let none: Table | undefined
  for await (const batch of batches) {
    none = sliceRows(batch, 0, 0)
    if (batch.rowCount === 0) continue
    const vectors = batch.vectors.map((vector) =>
      vector.storedAs === 'day' ? withPlainDays(vector, execution) : vector,
    )
    writer ??= new Writer(storedFields(batch))
    yield* writer.add({ ...batch, vectors }, execution)
  }
  yield (writer ?? new Writer(storedFields(none!))).finish()
}

/** What has gone into a pipe cannot be taken back, so it waits in a temporary file until it is whole. */
async function* spooled(portions: Portions, execution: Execution): AsyncGenerator<Portion> {
  const files = new OpenFiles('the output', { overrides: {}, execution })
  try {
    let guardedCells = 0
    async function* counted(): AsyncGenerator<Portion> {
      for await (const portion of portions) {
        guardedCells += portion.guardedCells ?? 0
        yield portion
      }
    }
    const whole = await files.copyWhole(ownedChunks(counted()))
    for await (const block of blocksOf(whole, execution)) yield { chunks: [Buffer.from(block)] }
    yield { chunks: [], guardedCells }
  } finally {
    files.close()
  }
}
