import { open } from 'node:fs/promises'
import { dirname } from 'node:path'
import { Writable } from 'node:stream'
import type { Table } from '../columns/table.ts'
import { writeChunks } from '../io/output/replace-file.ts'
import { writeTableTo } from '../io/write-table.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { requireMemory } from '../runtime/memory.ts'

/** Fills the segment at `path` with the table as an Arrow IPC file, and returns its size. */
export async function share(
  { table, path }: { readonly table: Table; readonly path: string },
  execution: Execution,
): Promise<number> {
  const file = await open(path, 'r+')
  let bytes = 0
  const append = async (chunk: Buffer): Promise<void> => {
    bytes += chunk.length
    // A segment takes memory that the size of the process does not show.
    requireMemory(bytes)
    await writeChunks(file, [chunk])
  }
  const stream = new Writable({
    write: (chunk, _, done) => void append(chunk).then(() => done(), done),
  })
  try {
    await writeTableTo(table, stream, { format: 'arrow' }, execution)
    return bytes
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error
    throw new OctopusError(
      'limit',
      `There is no room for this table in ${dirname(path)}. Share fewer rows or columns, or export it as Arrow.`,
    )
  } finally {
    await file.close()
  }
}
