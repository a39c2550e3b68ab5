import type { Source } from '../read-options.ts'
import { loadPart } from '../typed/read-part.ts'
import type { Rooms } from '../typed/rooms.ts'
import type { Extent } from '../typed/unpack.ts'
import { CutOffError, ThriftReader, type Fields } from './thrift.ts'

/** One leaf column in one row group. */
export interface Chunk {
  readonly offset: number
  readonly byteLength: number
  readonly codec: string
  /** Its values, missing ones included. */
  readonly count: number
}

export interface Page {
  readonly kind: 'dictionary' | 'first' | 'second'
  readonly count: number
  readonly encoding: number
  /** As stored, until the next page is read. */
  readonly body: Extent
  /** It ends before the first entry that is wanted, so its body has not been read. */
  readonly isSkipped: boolean
  /** Of the body when unpacked. */
  readonly size: number
  /** The header's part for this kind of page. */
  readonly details: Readonly<Record<number, number | undefined>>
}

const HEADER = { type: 1, size: 2, storedSize: 3, checksum: 4 }
/** By the number of a page's type: its kind, and the fields of its details and their encoding. */
const TYPES = [
  { kind: 'first', details: 5, encoding: 2 },
  undefined,
  { kind: 'dictionary', details: 7, encoding: 2 },
  { kind: 'second', details: 8, encoding: 4 },
] as const
const INDEX_PAGE = 1
/** Read beyond what is needed, which brings the next header or several small pages. */
const AHEAD_BYTES = 1 << 14

/** The pages of a chunk, for as long as they are asked for. It holds about one at a time. */
export function* pagesOf(
  rooms: Rooms,
  source: Source,
  chunk: Chunk,
  from: number = 0,
): Generator<Page, never> {
  const end = chunk.offset + chunk.byteLength
  let position = chunk.offset
  let held: Extent = { at: 0, end: 0 }
  const hold = (length: number): void => {
    if (!(length >= 0 && position + length <= end)) throw new Error('a page is cut off')
    if (held.end - held.at >= length) return
    held = loadPart(rooms, 'file', source, position, Math.min(length + AHEAD_BYTES, end - position))
  }
  const take = (length: number): Extent => {
    hold(length)
    position += length
    held = { at: held.at + length, end: held.end }
    return { at: held.at - length, end: held.at }
  }
  const readHeader = (): Fields => {
    for (;;) {
      const reader = new ThriftReader(rooms.memory.bytes, held.at, held.end)
      try {
        const fields = reader.struct()
        take(reader.at - held.at)
        return fields
      } catch (error) {
        if (!(error instanceof CutOffError)) throw error
        hold(Math.max(reader.at - held.at, Math.min(2 * (held.end - held.at), end - position)))
      }
    }
  }
  const skip = (length: number): Extent => {
    if (!(length >= 0 && position + length <= end)) throw new Error('a page is cut off')
    position += length
    held = { at: Math.min(held.at + length, held.end), end: held.end }
    return { at: 0, end: 0 }
  }
  const checked = (body: Extent, checksum: Fields[number]): Extent => {
    if (checksum === undefined) return body
    if ((Number(checksum) | 0) === rooms.checksum(body.at, body.end - body.at)) return body
    throw new Error('a page fails its checksum')
  }
  for (let seen = 0; ;) {
    if (position < end) hold(1)
    const header = readHeader()
    const stored = Number(header[HEADER.storedSize])
    if (header[HEADER.type] === INDEX_PAGE) {
      skip(stored)
      continue
    }
    const type = TYPES[Number(header[HEADER.type])]
    const details = type && (header[type.details] as Page['details'] | undefined)
    if (!details) throw new Error('a page is of no known kind')
    const [count, encoding, size] = [details[1], details[type.encoding], header[HEADER.size]].map(
      Number,
    )
    if (!(count >= 0 && size >= 0)) throw new Error('a page has no size')
    const isSkipped = type.kind !== 'dictionary' && (seen += count) <= from && from > 0
    const body = isSkipped ? skip(stored) : checked(take(stored), header[HEADER.checksum])
    yield { kind: type.kind, count, encoding, body, size, details, isSkipped }
  }
}
