import iconv from 'iconv-lite'
import type { ReadRequest, Source } from '../read-options.ts'
import { decodedView, type Decoded } from './decoded-view.ts'
import { PREVIEW_BYTES, type OpenFiles } from './open-files.ts'
import { readBytes } from './read-range.ts'
import { Transcoder } from './transcode.ts'

/** The text as UTF-8: a view where any part can be decoded alone, and otherwise a temporary copy. */
export async function decode(
  source: Source,
  encoding: string,
  { execution, previewRows }: ReadRequest,
  files: OpenFiles,
): Promise<Decoded> {
  const transcoder = new Transcoder(source.name, encoding)
  const isUtf16 = encoding === 'utf-16le' || encoding === 'utf-16be'
  const characters = isUtf16 ? encoding : charactersOf(encoding)
  if (!characters) {
    const copy = await files.copy(transcoder.run(source, execution), source.partial)
    return { source: copy, replaced: transcoder.replaced, firstReplaced: transcoder.firstReplaced }
  }
  const isCut = previewRows !== undefined && source.end > source.start + PREVIEW_BYTES
  const stored = isCut ? { ...source, end: source.start + PREVIEW_BYTES, partial: true } : source
  return decodedView(
    { stored: isUtf16 ? wholeUnits(stored, encoding) : stored, characters },
    execution,
  )
}

/** Without a second byte-order mark, or half a unit at the end. */
function wholeUnits(source: Source, encoding: string): Source {
  const mark = readBytes(source, source.start, 2).toString('hex')
  const start = source.start + (mark === (encoding === 'utf-16le' ? 'fffe' : 'feff') ? 2 : 0)
  return { ...source, start, end: source.end - ((source.end - start) % 2) }
}

/** The character of each byte, if every byte is one and ASCII is itself. */
function charactersOf(encoding: string): Uint16Array | undefined {
  if (!iconv.encodingExists(encoding)) return undefined
  const characters = new Uint16Array(256)
  for (let byte = 0; byte < 256; byte++) {
    const text = iconv.getDecoder(encoding).write(Buffer.of(byte))
    characters[byte] = text.charCodeAt(0)
    if (text.length !== 1 || (byte < 0x80 && characters[byte] !== byte)) return undefined
  }
  return characters
}
