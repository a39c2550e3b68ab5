import type { ColumnMetaData, FileMetaData } from 'hyparquet'
import { CompressionCodecs, Encodings, ParquetTypes } from 'hyparquet/src/constants.js'
import { parquetMetadata } from 'hyparquet/src/metadata.js'
import type { Source } from '../read-options.ts'
import { readPart } from '../typed/read-part.ts'
import type { Chunk } from './pages.ts'
import { RAW_BOUNDS } from './statistics.ts'
import { ThriftReader, type Field, type Fields } from './thrift.ts'

export interface Footer {
  /** Without its row groups. */
  readonly metadata: FileMetaData
  readonly groups: readonly ListedGroup[]
}

export interface ListedGroup {
  /** Its offsets count from the start of this. */
  readonly file: Source
  readonly rowCount: number
  readonly chunks: readonly ListedChunk[]
  /** All that the footer says of a chunk, unless it is damaged. A file's first call takes long. */
  details(chunk: number): ColumnMetaData | undefined
}

/** Nothing in it is checked. */
export interface ListedChunk extends Chunk {
  readonly type: string | undefined
  readonly hasAlp: boolean
  readonly isEncrypted: boolean
  readonly isElsewhere: boolean
}

/** A file ends with its footer's length and the magic. */
const TAIL_BYTES = 8
const MAGIC = 'PAR1'
const EMPTY_LIST = Buffer.of(0x0c)
const ROW_GROUPS = 4
const GROUP = { chunks: 1, rows: 3 }
const CHUNK = { path: 1, metadata: 3, key: 8 }
const METADATA = { type: 1, encodings: 2, codec: 4, count: 5, size: 7, data: 9, dictionary: 11 }
const ALP = Encodings.indexOf('ALP')

export function readFooter(source: Source): Footer {
  const end = source.end - source.start - TAIL_BYTES
  const tail = readPart(source, end, TAIL_BYTES)
  if (tail.toString('latin1', 4) !== MAGIC) throw new Error('its footer is missing')
  const bytes = readPart(source, end - tail.readUInt32LE(), tail.readUInt32LE())
  let others: Buffer[] = []
  // This walk also shows that every length in it is real.
  const fields = new ThriftReader(bytes, 0, bytes.length).struct(0, (field, from, to) => {
    if (field === ROW_GROUPS) others = [bytes.subarray(0, from), EMPTY_LIST, bytes.subarray(to)]
  })
  let described: FileMetaData['row_groups'] | undefined
  const groups = structsIn(fields[ROW_GROUPS]).map((group, at): ListedGroup => ({
    file: source,
    rowCount: Number(group[GROUP.rows]),
    chunks: structsIn(group[GROUP.chunks]).map(listedChunk),
    details: (chunk) => (described ??= groupsIn(bytes))[at]?.columns[chunk]?.meta_data,
  }))
  return { metadata: parsed(others), groups }
}

function listedChunk(chunk: Fields): ListedChunk {
  const metadata = (chunk[CHUNK.metadata] ?? {}) as Fields
  const encodings = metadata[METADATA.encodings]
  const placeOf = (field: number): number => Number(metadata[field] || Infinity)
  return {
    offset: Math.min(placeOf(METADATA.dictionary), placeOf(METADATA.data)),
    byteLength: Number(metadata[METADATA.size] ?? 0),
    codec: CompressionCodecs[Number(metadata[METADATA.codec])],
    count: Number(metadata[METADATA.count]),
    type: ParquetTypes[Number(metadata[METADATA.type])],
    hasAlp: Array.isArray(encodings) && encodings.includes(ALP),
    isEncrypted: chunk[CHUNK.key] !== undefined,
    isElsewhere: Boolean(chunk[CHUNK.path]),
  }
}

function structsIn(list: Field | undefined): readonly Fields[] {
  if (!Array.isArray(list)) throw new Error('its footer lacks a list')
  return list
}

function groupsIn(bytes: Buffer): FileMetaData['row_groups'] {
  try {
    return parsed([bytes]).row_groups
  } catch {
    return []
  }
}

function parsed(parts: readonly Buffer[]): FileMetaData {
  const bytes = Buffer.concat([...parts, Buffer.alloc(4), Buffer.from(MAGIC)])
  bytes.writeUInt32LE(bytes.length - TAIL_BYTES, bytes.length - TAIL_BYTES)
  return parquetMetadata(new Uint8Array(bytes).buffer, { parsers: RAW_BOUNDS })
}
