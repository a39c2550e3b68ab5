import { during } from '../runtime/execution.ts'
import { pool } from '../runtime/pool.ts'
import { unpackLimit } from './limits.ts'
import type { ReadRequest, Source } from './read-options.ts'
import { chosenEncoding, HEAD_BYTES } from './read-text.ts'
import { freedAfterUse, gunzip } from './source/gunzip.ts'
import { growToEnd, type GrowingCopy, type OpenFiles } from './source/open-files.ts'
import { readBytes } from './source/read-range.ts'
import { sniffSignature, sniffText } from './source/sniff-format.ts'
import { sniffUnicode } from './source/sniff-unicode.ts'

/** The shares of the progress bar at which unpacking ends, and the rows that were read meanwhile. */
const UNPACKING = 0.6
const READING_AHEAD = 0.9
/** So much is unpacked before the layout is guessed, and a smaller file is simply read afterwards. */
const HEAD_RANGES = 4
const RANGE_BYTES = 2 ** 20

/** A temporary copy of a gzip file's content, and the request by which to read that. */
export async function unpack(
  source: Source,
  request: ReadRequest,
  files: OpenFiles,
): Promise<[Source, ReadRequest]> {
  const { execution, previewRows, chunkBytes = RANGE_BYTES } = request
  const chunks = (): AsyncIterable<Buffer> =>
    freedAfterUse(gunzip(source, during(execution, 0, UNPACKING), request.chunkBytes))
  const rest = { ...request, execution: during(execution, UNPACKING, 1) }
  if (previewRows !== undefined) {
    const beginning = await files.copy(chunks(), false)
    // Only text can be previewed from its beginning.
    const isText = !beginning.partial || !sniffSignature(source.name, readBytes(beginning, 0, 512))
    return [isText ? beginning : await files.copyWhole(chunks()), rest]
  }

  let headStart: ReadRequest['headStart']
  const unpacked = await files.copyWhole(chunks(), async (copy) => {
    while (copy.source.end < HEAD_RANGES * chunkBytes && (await copy.grow()));
    if (copy.source.partial && execution.threads > 1) {
      const ahead = { ...request, execution: during(execution, UNPACKING, READING_AHEAD) }
      headStart = await readIfDelimited(copy, statedLength(source), ahead)
    }
    await growToEnd(copy)
  })
  if (!headStart) return [unpacked, rest]
  return [unpacked, { ...request, headStart, execution: during(execution, READING_AHEAD, 1) }]
}

async function readIfDelimited(
  copy: GrowingCopy,
  expectedBytes: number,
  request: ReadRequest,
): Promise<ReadRequest['headStart']> {
  const { overrides, execution } = request
  const { name } = copy.source
  pool.warmUp(Math.min(execution.threads - 1, 1))
  const head = readBytes(copy.source, 0, HEAD_BYTES)
  const { encoding = 'utf-8', markBytes = 0 } = sniffUnicode(head) ?? {}
  if (sniffSignature(name, head) || encoding !== 'utf-8') return undefined
  if ((chosenEncoding(overrides) ?? encoding) !== encoding) return undefined
  if ((overrides.type ?? sniffText(name, head.subarray(markBytes), overrides)) !== 'csv')
    return undefined
  const { readAhead } = await import('./csv/read-ahead.ts')
  return readAhead(copy, markBytes, Math.max(expectedBytes, copy.source.end), request)
}

/** What the file's last member says that it unpacks to, in 32 bits. Good only for a guess. */
function statedLength(source: Source): number {
  return Math.min(readBytes(source, source.end - 4, 4).readUInt32LE(), unpackLimit(source.end))
}
