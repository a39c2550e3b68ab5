import { OctopusError } from '../runtime/errors.ts'
import { readNumberedDates } from './read-numbered-dates.ts'
import type { ReadRequest, ReadResult, Source } from './read-options.ts'
import { readText } from './read-text.ts'
import { readerFor } from './readers.ts'
import { readReviewed } from './review/review.ts'
import { explainFileError } from './source/file-error.ts'
import { OpenFiles } from './source/open-files.ts'
import { readBytes } from './source/read-range.ts'
import { sniffSignature } from './source/sniff-format.ts'
import { startWorkers } from './start-workers.ts'
import { unpack } from './unpack.ts'

/** A download is sometimes compressed a second time on its way. */
const MAX_LAYERS = 2
/** Of Parquet or Arrow, about as much work as a worker's start. */
const TYPED_WORKER_BYTES = 4 * 2 ** 20

/** Reads a file in any format, which is recognised by its content. An open one stays open. */
export async function readTable(file: string | Source, request: ReadRequest): Promise<ReadResult> {
  const path = typeof file === 'string' ? file : file.name
  request.execution.cancel?.throwIfCancelled()
  const files = new OpenFiles(path, request)
  try {
    const source = typeof file === 'string' ? await files.open() : file
    const result = await readReviewed(request, (asked) =>
      readNumberedDates(asked, (plain) => readSource(source, plain, files, 0)),
    )
    files.checkUnchanged()
    return result
  } catch (error) {
    // A file that changes under the reader looks damaged, but is not.
    if (error instanceof OctopusError && error.code === 'format') files.checkUnchanged()
    throw withFile(path, explainFileError(path, error))
  } finally {
    files.close()
  }
}

async function readSource(
  source: Source,
  request: ReadRequest,
  files: OpenFiles,
  layers: number,
): Promise<ReadResult> {
  const { name } = source
  if (source.end === 0) {
    const message = `${name} is empty. Check that it was saved or downloaded in full.`
    throw new OctopusError('format', message, { file: name })
  }
  const signature = sniffSignature(name, readBytes(source, 0, 512))
  if (signature === 'gzip') return readPacked(source, request, files, layers)
  const format = request.overrides.type ?? signature
  if (format === undefined || format === 'csv' || format === 'json') {
    return readText(source, request, files)
  }
  if (format !== 'xlsx') startWorkers(source, request, TYPED_WORKER_BYTES)
  return (await readerFor(format))(source, request)
}

async function readPacked(
  source: Source,
  request: ReadRequest,
  files: OpenFiles,
  layers: number,
): Promise<ReadResult> {
  const { name } = source
  if (layers === MAX_LAYERS) {
    const message = `${name} is compressed more than ${MAX_LAYERS} times over. Unpack it first.`
    throw new OctopusError('limit', message, { file: name })
  }
  const [unpacked, rest] = await unpack(source, request, files)
  const result = await readSource(unpacked, rest, files, layers + 1)
  return { ...result, detected: { ...result.detected, compression: 'gzip' } }
}

/** Names the file in an error from deeper down, such as running out of memory. */
function withFile(path: string, error: unknown): unknown {
  if (!(error instanceof OctopusError) || error.message.includes(path)) return error
  const { code, message, line, missing } = error
  return new OctopusError(code, `${path}: ${message}`, { file: path, line, missing })
}
