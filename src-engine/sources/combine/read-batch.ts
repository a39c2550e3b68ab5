import type { ReadOverrides, ReadResult } from '../../io/read-options.ts'
import { compactVector } from '../../kernels/compact.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { readListed, type ListedFile } from '../list/listed-file.ts'
import { filledTypes, stack, typesFor, type Part } from './part.ts'

/** Reads the files in turn. The result lies in few buffers, so that it is quick to post. */
export async function readBatch(
  files: readonly ListedFile[],
  overrides: ReadOverrides,
  execution: Execution,
): Promise<Part> {
  const parts: Part[] = []
  for (const [index, file] of files.entries()) {
    const share = during(execution, index / files.length, (index + 1) / files.length)
    parts.push(await readOne(file, overrides, share))
  }
  if (parts.length === 1) return parts[0]
  const silent = { ...execution, onProgress: undefined }
  const part = await stack(parts, overrides, (at, as) => readOne(files[at], as, silent), silent)
  const vectors = part.table.vectors.map((vector) =>
    vector.type === 'text' ? compactVector(vector, silent) : vector,
  )
  return { ...part, table: { ...part.table, vectors } }
}

async function readOne(
  file: ListedFile,
  overrides: ReadOverrides,
  execution: Execution,
): Promise<Part> {
  const read = (as: ReadOverrides): Promise<ReadResult> =>
    readListed(file, { overrides: as, execution })
  // A type may have been chosen for a column that only other files have.
  const { table, detected, warnings } = await read(overrides).catch(async (error: unknown) => {
    if (!(error instanceof OctopusError) || error.code !== 'column') throw error
    return read(typesFor(overrides, (await read({ ...overrides, types: 'text' })).table.names))
  })
  const report = {
    rowCount: table.rowCount,
    names: table.names,
    types:
      overrides.types === 'text'
        ? undefined
        : filledTypes(table, { ...execution, onProgress: undefined }),
    detected,
    warnings: warnings.filter(({ code }) => code !== 'unknown-column'),
  }
  return { table, reports: [report] }
}
