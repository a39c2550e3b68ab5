import { constants, gunzipSync, inflateRawSync } from 'node:zlib'
import type { ReadOverrides, ReadRequest, ReadResult, Source } from '../../io/read-options.ts'
import { readTable } from '../../io/read-table.ts'
import { explainFileError } from '../../io/source/file-error.ts'
import { OpenFiles } from '../../io/source/open-files.ts'
import { readBytes } from '../../io/source/read-range.ts'
import { packedPart, unzip, type ZipEntry } from '../../io/source/zip.ts'
import { during } from '../../runtime/execution.ts'

/** One of the files of a table. It is plain data and holds nothing open, so any thread can read it. */
export interface ListedFile {
  /** For messages. That of a file in a zip goes on from the zip's. */
  readonly path: string
  /** The path from the files' common folder, with forward slashes. */
  readonly name: string
  /** The values that its `key=value` folders give. */
  readonly keys: ReadonlyMap<string, string | null>
  /** The file, or the zip that holds it: a path or a descriptor, and its size when it was listed. */
  readonly stored: {
    readonly file: string | number
    readonly size: number
    readonly modified?: number
  }
  readonly entry?: ZipEntry
  /** What other files decide, and this one leaves open. */
  readonly settled?: ReadOverrides
}

const HEAD_BYTES = 16 * 1024
/** The share of the progress bar that unpacking takes. */
const UNPACKING = 0.5

export function sizeOf({ entry, stored }: ListedFile): number {
  return (entry ?? stored).size
}

/** The bytes as they are stored: those of the whole zip for a file in one. */
export function storedSource({ path, stored }: ListedFile): Source {
  const extents = [{ at: 0, file: stored.file, name: path, start: 0, end: stored.size }]
  return { name: path, descriptor: -1, start: 0, end: stored.size, partial: false, extents }
}

export async function readListed(file: ListedFile, asked: ReadRequest): Promise<ReadResult> {
  const request = { ...asked, overrides: { ...asked.overrides, ...file.settled } }
  if (!file.entry) return readTable(file.path, request)
  const copies = new OpenFiles(file.path, request)
  try {
    const chunks = unzip(storedSource(file), file.entry, during(request.execution, 0, UNPACKING))
    const isText = /\.(csv|tsv|txt|jsonl?)$/i.test(file.name)
    const source = await (isText ? copies.copy(chunks, false) : copies.copyWhole(chunks))
    const execution = during(request.execution, UNPACKING, 1)
    const result = await readTable(source, { ...request, execution })
    return { ...result, detected: { ...result.detected, compression: 'zip' } }
  } catch (error) {
    throw explainFileError(file.path, error)
  } finally {
    copies.close()
  }
}

/** The start of the unpacked content. It is empty if that fails, which reading the file explains. */
export function headOf(file: ListedFile): { head: Buffer; gzip: boolean } {
  const unfinished = { finishFlush: constants.Z_SYNC_FLUSH }
  try {
    const whole = storedSource(file)
    const part = file.entry ? packedPart(whole, file.entry) : { ...whole, deflated: false }
    let head = readBytes(part, part.start, HEAD_BYTES)
    if (part.deflated) head = inflateRawSync(head, unfinished)
    const gzip = head[0] === 0x1f && head[1] === 0x8b
    if (gzip) head = gunzipSync(head.subarray(0, HEAD_BYTES), unfinished)
    return { head: head.subarray(0, HEAD_BYTES), gzip }
  } catch {
    return { head: Buffer.alloc(0), gzip: false }
  }
}
