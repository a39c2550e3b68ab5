import type { ReadRequest, Source as OpenFile } from '../../io/read-options.ts'
import { explainFileError } from '../../io/source/file-error.ts'
import { OpenFiles } from '../../io/source/open-files.ts'
import { nameOfLocation, type Location } from '../location.ts'
import { isMany } from '../read-location.ts'
import type { Source } from '../source.ts'
import { BatchSource } from './batch-source.ts'
import { scanFile } from './scans/file-scan.ts'

export interface BatchRequest extends ReadRequest {
  /** How much of a file one batch takes. It never changes the answer. */
  readonly batchBytes?: number
}

/** Of what can be read only once. A source that is made of it closes it. */
export interface Copy {
  readonly files: OpenFiles
  readonly file: OpenFile
}

/** Undefined if the files can only be read whole. */
export async function openBatches(
  location: Location,
  request: BatchRequest,
  copy?: Copy,
): Promise<Source | undefined> {
  const { overrides, execution, batchBytes } = request
  if (isMany(location) || overrides.dropTotals || overrides.dateReadings) return undefined
  const name = nameOfLocation(location)
  const files = copy?.files ?? new OpenFiles(name, request)
  let source: BatchSource | undefined
  try {
    const scan = await scanFile(copy?.file ?? (await files.open()), request, files)
    if (!scan) return undefined
    const checkUnchanged = (): void => files.checkUnchanged()
    const opened = new BatchSource(
      name,
      { scan, checkUnchanged, close: () => files.close() },
      batchBytes,
    )
    await opened.firstRows(1, { ...execution, onProgress: undefined })
    return (source = opened)
  } catch (error) {
    throw explainFileError(name, error)
  } finally {
    if (!source && !copy) files.close()
  }
}
