import { setPriority, getPriority } from 'node:os'
import { Readable } from 'node:stream'
import { ownedChunks } from '../../io/output/writer.ts'
import type { ReadResult } from '../../io/read-options.ts'
import { readTable } from '../../io/read-table.ts'
import { readerFor } from '../../io/readers.ts'
import { OpenFiles } from '../../io/source/open-files.ts'
import { defaultExecution } from '../../runtime/execution.ts'
import { pool } from '../../runtime/pool.ts'

const NICENESS = 5
const LOWEST_PRIORITY = 19
/** Further workers start when a job asks for them. */
const EARLY_WORKERS = 3
const REHEARSED_ROWS = 1000

/** Gets the engine thread ready for a file while the user is still choosing one. */
export function prepareThread(): void {
  giveWayToWindow()
  pool.warmUp(Math.min(EARLY_WORKERS, defaultExecution.threads - 1))
  // Whatever keeps this from working will be reported for a real file, if it matters there.
  rehearseReading().catch(() => undefined)
}

/** Code runs many times slower the first time, so a few made-up rows go first. */
async function rehearseReading(): Promise<void> {
  const request = { overrides: {}, execution: defaultExecution, previewRows: REHEARSED_ROWS }
  const text = `id,time,name,amount\n${'1,2024-05-06 07:08:09,a,1.5\n'.repeat(REHEARSED_ROWS)}`
  const files = new OpenFiles('rehearsal', request)
  try {
    const read = async (chunks: AsyncIterable<Buffer>): Promise<ReadResult> =>
      readTable(await files.copyWhole(chunks), request)
    const { table } = await read(Readable.from([Buffer.from(text)]))
    const { writeParquet } = await import('../../io/parquet/write-parquet.ts')
    // Dates in a zone get an Arrow schema, as most Parquet files have.
    const vectors = table.vectors.map((vector) =>
      vector.type === 'date' ? { ...vector, zone: 'Asia/Tokyo' } : vector,
    )
    await read(ownedChunks(writeParquet({ ...table, vectors }, {}, defaultExecution)))
    await readerFor('json')
  } finally {
    files.close()
  }
}

/**
 * The engine keeps every core busy, and scrolling must not wait for one. Only on Linux does a
 * priority belong to one thread and to those that it starts; elsewhere it is the whole process's.
 */
function giveWayToWindow(): void {
  if (process.platform !== 'linux') return
  try {
    setPriority(Math.min(LOWEST_PRIORITY, getPriority() + NICENESS))
  } catch {
    // Some sandboxes forbid it, which costs only smoothness.
  }
}
