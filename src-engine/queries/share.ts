import { open } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { Table } from '../columns/table.ts'
import { writeChunks } from '../io/output/replace-file.ts'
import { writeTableWith } from '../io/write-table.ts'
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
  const append = async (chunks: readonly Uint8Array[]): Promise<void> => {
    for (const chunk of chunks) bytes += chunk.length
    // A segment takes memory that the size of the process does not show.
    requireMemory(bytes)
    await writeChunks(file, chunks)
  }
  try {
    return (await writeTableWith(table, append, { format: 'arrow' }, execution)).bytes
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
