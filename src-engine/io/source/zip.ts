import { pipeline, Readable } from 'node:stream'
import { createInflateRaw } from 'node:zlib'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { LIMITS } from '../limits.ts'
import type { Source } from '../read-options.ts'
import { blocksOf } from './blocks.ts'
import { readBytes } from './read-range.ts'

/** A file in a zip archive, as plain data. */
export interface ZipEntry {
  /** With forward slashes. */
  readonly name: string
  /** Unpacked. */
  readonly size: number
  readonly packedSize: number
  readonly headerOffset: number
  readonly method: number
  readonly encrypted: boolean
  readonly checksum: number
}

const STORED = 0
const DEFLATED = 8
const HEADER_BYTES = 30
/** Folders and hidden files are entries too. */
const MAX_ENTRIES = 4 * LIMITS.files
/** Office and OpenDocument files are zip archives with one of these. */
const DOCUMENT_PART = /^(\[content_types\]\.xml|xl\/workbook\.(xml|bin)|mimetype)$/i

export function isZip(head: Buffer): boolean {
  return ['504b0304', '504b0506'].includes(head.toString('hex', 0, 4))
}

/** The files of an archive that is open as a whole file. Undefined for a workbook or its like. */
export async function listZip({ name, descriptor }: Source): Promise<ZipEntry[] | undefined> {
  const { default: yauzl } = await import('yauzl')
  const entries: ZipEntry[] = []
  try {
    const zip = await yauzl.fromFdPromise(descriptor, { autoClose: false })
    if (zip.entryCount > MAX_ENTRIES) throw tooManyFiles(name)
    for await (const entry of zip.eachEntry()) {
      if (DOCUMENT_PART.test(entry.fileName)) return undefined
      if (entry.fileName.endsWith('/')) continue
      entries.push({
        name: entry.fileName,
        size: entry.uncompressedSize,
        packedSize: entry.compressedSize,
        headerOffset: entry.relativeOffsetOfLocalHeader,
        method: entry.compressionMethod,
        encrypted: entry.isEncrypted(),
        checksum: entry.crc32,
      })
    }
  } catch (error) {
    throw error instanceof OctopusError ? error : damaged(name, (error as Error).message)
  }
  return entries
}

export function tooManyFiles(name: string): OctopusError {
  const message = `${name} has more than ${LIMITS.files.toLocaleString('en-US')} files, the limit for one table. Choose a part of them.`
  return new OctopusError('limit', message, { file: name })
}

/** The entry's bytes as they lie in the archive, which is named as the entry is to be. */
export function packedPart(archive: Source, entry: ZipEntry): Source & { deflated: boolean } {
  const { name } = archive
  if (entry.encrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
    const cause = entry.encrypted ? 'has a password' : 'is compressed in an unusual way'
    const message = `${name} ${cause}. Unpack it first.`
    throw new OctopusError('format', message, { file: name })
  }
  const header = readBytes(archive, entry.headerOffset, HEADER_BYTES)
  if (header.length < HEADER_BYTES || !isZip(header)) throw damaged(name, 'its header is missing')
  const start =
    entry.headerOffset + HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28)
  const end = start + entry.packedSize
  if (end > archive.end) throw damaged(name, 'it ends early')
  return { ...archive, start, end, deflated: entry.method === DEFLATED }
}

/** The entry's unpacked bytes, never more than it declares. Throws if they are not those saved. */
export async function* unzip(
  archive: Source,
  entry: ZipEntry,
  execution: Execution,
): AsyncGenerator<Buffer> {
  const { crc32 } = await import('../typed/crc32.ts')
  const part = packedPart(archive, entry)
  let chunks: AsyncIterable<Buffer> = blocksOf(part, execution)
  if (part.deflated) {
    const stream = createInflateRaw({ chunkSize: Math.min(1 << 20, entry.size + 64) })
    // A failure of either stream ends the loop below.
    chunks = pipeline(Readable.from(chunks, { highWaterMark: 1 }), stream, () => {})
  }
  let size = 0
  let checksum = 0
  try {
    for await (const chunk of chunks) {
      if ((size += chunk.length) > entry.size) break
      checksum = crc32(chunk, checksum)
      yield chunk
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    throw code?.startsWith('Z_') ? damaged(part.name, message) : error
  }
  if (size !== entry.size || checksum !== entry.checksum) {
    throw damaged(part.name, 'it fails its checksum')
  }
}

function damaged(name: string, cause: string): OctopusError {
  const message = `${name} is a damaged or cut-off zip file (${cause}). Download or compress it again.`
  return new OctopusError('format', message, { file: name })
}
