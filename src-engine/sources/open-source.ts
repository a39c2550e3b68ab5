import { byteSize } from '../columns/byte-size.ts'
import type { ReadRequest } from '../io/read-options.ts'
import { explainFileError } from '../io/source/file-error.ts'
import { OpenFiles } from '../io/source/open-files.ts'
import { OctopusError } from '../runtime/errors.ts'
import { isOutOfMemory, makeRoomFor, memoryLimit, releaseMemory } from '../runtime/memory.ts'
import { pool } from '../runtime/pool.ts'
import { isAddress } from '../steps/recipe/address.ts'
import type { Copy } from './batches/open-batches.ts'
import { statusOf } from './list/walk.ts'
import { nameOfLocation, STANDARD_INPUT, type Location } from './location.ts'
import { copyStandardInput, readLocation } from './read-location.ts'
import type { Source } from './source.ts'
import { tableSource } from './table-source.ts'
import type { TrinoAccess } from './trino/access.ts'
import { weightOf } from './weigh.ts'

export interface OpenRequest extends ReadRequest {
  /** Only some of the rows or columns will be asked for. */
  readonly selective?: boolean
  /** `always` reads files in batches although they may fit, and `last` only once they have not. */
  readonly batches?: 'always' | 'last'
  /** How much of a file one batch takes. It never changes the answer. */
  readonly batchBytes?: number
  /** By default any server may be reached, with a password or token from the environment. */
  readonly trino?: TrinoAccess
}

/** Up to here a file is tried whole, whatever is asked of it. */
const SMALL_BYTES = 64 * 2 ** 20
/** Loading a file and working on it can take this many times its weight. */
const WORK_FACTOR = 3

/** The source that a location names. The caller closes it. */
export async function openSource(location: Location, request: OpenRequest): Promise<Source> {
  if (isAddress(location)) {
    return (await import('./trino/trino-source.ts')).openTrino(location, request)
  }
  if ([location].flat().some(isAddress)) {
    throw new OctopusError('argument', 'A table in Trino cannot be one of a list. Read it alone.')
  }
  if (location !== STANDARD_INPUT && location !== '/dev/stdin') return openFiles(location, request)
  const files = new OpenFiles(nameOfLocation(location), request)
  let source: Source | undefined
  try {
    const file = await copyStandardInput(files, request).catch((error: unknown) => {
      throw explainFileError(nameOfLocation(location), error)
    })
    return (source = await openFiles(location, request, { files, file }))
  } finally {
    if (source?.place !== 'batches') files.close()
  }
}

/** Whether a location's files are better read in batches than tried whole. */
async function isLarge(location: Location, request: OpenRequest, copy?: Copy): Promise<boolean> {
  if (request.batches) return request.batches === 'always'
  const bytes = copy?.file.end ?? (await weightOf(location))
  if (bytes <= Math.min(SMALL_BYTES, memoryLimit() / 10)) return false
  return request.selective || !makeRoomFor(WORK_FACTOR * bytes)
}

async function openFiles(location: Location, request: OpenRequest, copy?: Copy): Promise<Source> {
  const inBatches = async (): Promise<Source | undefined> =>
    (await import('./batches/open-batches.ts')).openBatches(location, request, copy)
  const isTried = await isLarge(location, request, copy)
  // The workers start while this thread loads the rest of the code and looks at the first rows.
  if (isTried && !request.batches) pool.warmUp(request.execution.threads - 1)
  const large = isTried && (await inBatches())
  if (large) return large
  const maySwitch = (): boolean =>
    !isTried && !(typeof location === 'string' && !copy && statusOf(location)?.isFIFO())
  try {
    const { table, detected, warnings } = await readLocation(location, request, copy?.file)
    const whole = tableSource(table, { name: nameOfLocation(location), detected, warnings })
    // A tightly packed file can give a table that fits, but leaves no room to work on it.
    const isCramped = !request.batches && maySwitch() && !makeRoomFor(byteSize(table.vectors))
    return (isCramped && (await inBatches())) || whole
  } catch (error) {
    if (!isOutOfMemory(error) || !maySwitch()) throw error
    releaseMemory()
    const source = await inBatches()
    if (!source) throw error
    return source
  }
}
