import { during } from '../runtime/execution.ts'
import type {
  Reader,
  ReadOverrides,
  ReadRequest,
  ReadResult,
  Source,
  Warning,
} from './read-options.ts'
import { readerFor } from './readers.ts'
import { breakLines } from './source/break-lines.ts'
import { lineAt } from './source/line-at.ts'
import type { OpenFiles } from './source/open-files.ts'
import { readBytes } from './source/read-range.ts'
import { sniffText } from './source/sniff-format.ts'
import { sniffUnicode } from './source/sniff-unicode.ts'
import { startWorkers } from './start-workers.ts'

export const HEAD_BYTES: number = 16 * 1024
/** The share of the progress bar that decoding takes. */
const DECODING = 0.2
const WORKER_BYTES = 8 * 2 ** 20

/**
 * Reads delimited text or JSON. The readers take UTF-8 alone and check it as they go, so a file in
 * any other encoding, however late that shows, is read again through a decoder.
 */
export async function readText(
  whole: Source,
  request: ReadRequest,
  files: OpenFiles,
  readLines: Reader = readUtf8,
): Promise<ReadResult> {
  const { lineEnd } = request.overrides
  const read: Reader = async (text, asked) =>
    readLines(lineEnd ? await breakLines(text, lineEnd, asked, files) : text, asked)
  startWorkers(whole, request, WORKER_BYTES)
  const announced = sniffUnicode(readBytes(whole, 0, HEAD_BYTES))
  const chosen = chosenEncoding(request.overrides)
  let encoding = chosen ?? announced?.encoding ?? 'utf-8'
  const source = { ...whole, start: announced?.encoding === encoding ? announced.markBytes : 0 }
  const warnings: Warning[] = []

  if (encoding === 'utf-8') {
    try {
      return finish(await read(source, request), encoding, warnings)
    } catch (error) {
      if ((error as Error).name !== 'NotUtf8Error') throw error
    }
    if (!chosen) {
      const { detectEncoding } = await import('./source/detect-encoding.ts')
      encoding = await detectEncoding(source, { ...request.execution, onProgress: undefined })
      const message = `The file is not all UTF-8 and was read as ${encoding}. If letters look wrong, choose another encoding.`
      warnings.push({ code: 'encoding-guessed', message })
    }
  }

  const { decode } = await import('./source/decode.ts')
  const decoding = { ...request, execution: during(request.execution, 0, DECODING) }
  const {
    source: decoded,
    replaced,
    firstReplaced,
  } = await decode(source, encoding, decoding, files)
  if (replaced > 0 && !source.partial) {
    const line = lineAt(decoded, firstReplaced)
    const message = `Characters that are not valid ${encoding} are shown as \ufffd: ${replaced} in all, the first on line ${line}.`
    warnings.push({ code: 'undecodable', message, line })
  }
  const execution = during(request.execution, DECODING, 1)
  return finish(await read(decoded, { ...request, execution }), encoding, warnings)
}

export function chosenEncoding({ encoding }: ReadOverrides): string | undefined {
  return encoding?.toLowerCase().replace(/^utf8$/, 'utf-8')
}

async function readUtf8(source: Source, request: ReadRequest): Promise<ReadResult> {
  const { overrides } = request
  const head = readBytes(source, source.start, HEAD_BYTES)
  const read = await readerFor(overrides.type ?? sniffText(source.name, head, overrides))
  return read(source, request)
}

function finish(result: ReadResult, encoding: string, warnings: readonly Warning[]): ReadResult {
  const detected = { ...result.detected, encoding }
  return { table: result.table, detected, warnings: [...warnings, ...result.warnings] }
}
