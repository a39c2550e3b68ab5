import { pipeline, Readable } from 'node:stream'
import { createInflateRaw } from 'node:zlib'
import yauzl from 'yauzl'
import { OctopusError } from '../../runtime/errors.ts'
import { unpackLimit } from '../limits.ts'
import type { Source } from '../read-options.ts'
import { crc32 } from '../typed/crc32.ts'
import { readPart } from '../typed/read-part.ts'

const READ_BYTES = 1 << 18
/** The next chunk is unpacked on another thread meanwhile, and each costs a turn of the event loop. */
const CHUNK_BYTES = 1 << 20
const DEFLATED = 8

/** One file inside the zip archive that a workbook is. */
export interface Part {
  /** The workbook's path and the part's, for messages. */
  readonly file: string
  readonly path: string
  /** Unpacked. */
  readonly size: number
  /** Throws at the end if the bytes are not those that were saved. */
  chunks(): AsyncIterable<Buffer>
}

/** Finds a part by its path, in any letter case. */
export type Archive = (path: string) => Part | undefined

export async function openArchive(source: Source): Promise<Archive> {
  const zip = await yauzl.fromRandomAccessReaderPromise(
    new SourceReader(source),
    source.end - source.start,
    { autoClose: false },
  )
  const entries = new Map<string, yauzl.Entry>()
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry)
  let unpacked = 0
  return (path) => {
    const entry = entries.get(path.toLowerCase())
    if (!entry) return undefined
    return {
      file: source.name,
      path,
      size: entry.uncompressedSize,
      async *chunks() {
        if ((unpacked += entry.uncompressedSize) > unpackLimit(source.end)) throw tooLarge(source)
        let checksum = 0
        let size = 0
        for await (const chunk of await contentOf(zip, entry)) {
          if ((size += chunk.length) > entry.uncompressedSize) break
          checksum = crc32(chunk, checksum)
          yield chunk
        }
        if (size !== entry.uncompressedSize)
          throw new Error(`${path} has another size than it says`)
        if (checksum !== entry.crc32) throw new Error(`${path} fails its checksum`)
      },
    }
  }
}

/** The library would unpack in small chunks. It still refuses what cannot be unpacked. */
async function contentOf(zip: yauzl.ZipFile, entry: yauzl.Entry): Promise<AsyncIterable<Buffer>> {
  if (entry.compressionMethod !== DEFLATED || entry.isEncrypted())
    return zip.openReadStreamPromise(entry)
  const packed = await zip.openReadStreamPromise(entry, { decodeFileData: false })
  const chunkSize = Math.min(CHUNK_BYTES, entry.uncompressedSize + 64)
  // A failure of either stream ends the loop that reads the second.
  return pipeline(packed, createInflateRaw({ chunkSize }), () => {})
}

/** Reads synchronously, so that no read is pending when the caller closes the file. */
class SourceReader extends yauzl.RandomAccessReader {
  readonly #source: Source

  constructor(source: Source) {
    super()
    this.#source = source
  }

  override _readStreamForRange(start: number, end: number): Readable {
    const source = this.#source
    return new Readable({
      read() {
        const length = Math.min(READ_BYTES, end - start)
        this.push(length > 0 ? readPart(source, start, length) : null)
        start += length
      },
    })
  }
}

function tooLarge({ name, end }: Source): OctopusError {
  const megabytes = Math.floor(unpackLimit(end) / 2 ** 20).toLocaleString('en-US')
  const message =
    `${name} would unpack to more than ${megabytes} MB, the limit for a workbook of its size. ` +
    'If you trust it, save it as CSV.'
  return new OctopusError('limit', message, { file: name })
}
