import type { ReadOverrides, ReadResult } from '../../io/read-options.ts'
import { compactVector } from '../../kernels/compact.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { during, intoMorsels, type Execution } from '../../runtime/execution.ts'
import { readListed, sizeOf, type ListedFile } from '../list/listed-file.ts'
import { filledTypes, stack, typesFor, type Part } from './part.ts'
import { readTogether } from './read-together.ts'

/** The stored bytes of the files that may be read together. */
const RUN_BYTES = 2 * 2 ** 20

/** Reads the files in turn. The result lies in few buffers, so that it is quick to post. */
export async function readBatch(
  files: readonly ListedFile[],
  overrides: ReadOverrides,
  execution: Execution,
): Promise<Part> {
  const silent = { ...execution, onProgress: undefined }
  const parts: Part[] = []
  const filesOf: (readonly ListedFile[])[] = []
  let done = 0
  for (const run of intoMorsels(files, sizeOf, RUN_BYTES)) {
    const together = await readTogether(run, { overrides, execution: silent })
    for (const some of together ? [run] : run.map((file) => [file])) {
      const share = during(execution, done / files.length, (done += some.length) / files.length)
      parts.push(together ?? (await readOne(some[0], overrides, share)))
      filesOf.push(some)
    }
  }
  if (parts.length === 1) return parts[0]
  const part = await stack(parts, overrides, (at, as) => readBatch(filesOf[at], as, silent), silent)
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
