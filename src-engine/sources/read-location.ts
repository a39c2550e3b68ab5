import { fstatSync } from 'node:fs'
import type { ReadRequest, ReadResult, Source } from '../io/read-options.ts'
import { readTable } from '../io/read-table.ts'
import { chunksOfStream } from '../io/source/chunks-of-stream.ts'
import { explainFileError, fileError } from '../io/source/file-error.ts'
import { OpenFiles } from '../io/source/open-files.ts'
import { readBytes } from '../io/source/read-range.ts'
import { OctopusError } from '../runtime/errors.ts'
import { isPattern, statusOf } from './list/walk.ts'
import { nameOfLocation, STANDARD_INPUT, type Location } from './location.ts'

/** Whether a location stands for the files that a listing finds there. A zip does not. */
export function isMany(location: Location): boolean {
  if (typeof location !== 'string') return true
  return location !== STANDARD_INPUT && (statusOf(location)?.isDirectory() ?? isPattern(location))
}

/** Reads one file, or many as one table. `copy` stands in for standard input. */
export async function readLocation(
  location: Location,
  request: ReadRequest,
  copy?: Source,
): Promise<ReadResult> {
  const { cancel } = request.execution
  cancel?.throwIfCancelled()
  if (location.length === 0 && typeof location !== 'string') {
    throw new OctopusError('argument', 'The list of files is empty.')
  }
  // What the first release stored as `data[1].csv` means that file, even when it is gone.
  const isFile =
    request.overrides.rules === 1 &&
    typeof location === 'string' &&
    isPattern(location) &&
    !/[*?]/.test(location)
  if (!isFile && isMany(location)) {
    const { listFiles } = await import('./list/list-files.ts')
    const { readFiles } = await import('./combine/read-files.ts')
    return readFiles(await listFiles(location, cancel), request)
  }
  const name = nameOfLocation(location)
  const files = new OpenFiles(name, request)
  try {
    const isInput = location === STANDARD_INPUT || location === '/dev/stdin'
    const source = copy ?? (await (isInput ? copyStandardInput(files, request) : files.open()))
    const result = (await readZip(source, request)) ?? (await readTable(source, request))
    files.checkUnchanged()
    return result
  } catch (error) {
    // A file that changes under the reader looks damaged, but is not.
    if (error instanceof OctopusError && error.code === 'format') files.checkUnchanged()
    throw explainFileError(name, error)
  } finally {
    files.close()
  }
}

export function copyStandardInput(files: OpenFiles, { execution }: ReadRequest): Promise<Source> {
  if (fstatSync(0).isDirectory()) throw fileError('standard input', 'EISDIR')
  if (process.stdin.readableEnded || process.stdin.destroyed) {
    throw new OctopusError('file', 'Standard input can be read only once. Save it to a file first.')
  }
  return files.copyWhole(chunksOfStream(process.stdin, execution.cancel))
}

/** Undefined unless the source is a zip of files. */
async function readZip(source: Source, request: ReadRequest): Promise<ReadResult | undefined> {
  const head = readBytes(source, 0, 4)
  if (head.toString('latin1', 0, 2) !== 'PK') return undefined
  const { isZip, listZip } = await import('../io/source/zip.ts')
  if (!isZip(head)) return undefined
  const entries = await listZip(source).catch((error: OctopusError) => {
    // What is wrong with a workbook, its own reader tells better.
    if (error.code !== 'format' || /\.zip$/i.test(source.name)) throw error
  })
  if (!entries || /\.xls[xm]$/i.test(source.name)) return undefined
  const { listEntries } = await import('./list/list-files.ts')
  const { readFiles } = await import('./combine/read-files.ts')
  return readFiles(listEntries(source, entries), request, { loneFileAsItIs: true })
}
