// The library's own column writer takes an object for each value, which is many times slower.
import type { ByteWriter, SchemaElement } from 'hyparquet-writer'
import { writePageHeader } from 'hyparquet-writer/src/datapage.js'
import type { writeMetadata } from 'hyparquet-writer/src/metadata.js'
import { snappyCompress } from 'hyparquet-writer/src/snappy.js'
import { readCodes } from '../../columns/codes.ts'
import { isCoded, type Vector } from '../../columns/vector.ts'
import type { StoredType } from '../output/stored-type.ts'
import { crc32 } from '../typed/crc32.ts'
import { encodeHybrid } from './write-hybrid.ts'
import { plainValues } from './plain-values.ts'

// The writing library has its own version of these types, and exports none of them.
type PageHeader = Parameters<typeof writePageHeader>[1]
export type RowGroup = Parameters<typeof writeMetadata>[1]['row_groups'][number]
type ColumnMetaData = NonNullable<RowGroup['columns'][number]['meta_data']>

interface Dictionary {
  readonly entries: Vector
  /** For each value that is present, its entry. */
  readonly places: Int32Array
  readonly levels: Int32Array
}

/** Codes are looked up in a table of at most this size, or a few times the number of rows. */
const SMALL_TABLE = 1 << 12

/** Appends one column of one row group, as a single page after its dictionary if it has one. */
export function writeChunk(
  writer: ByteWriter,
  vector: Vector,
  stored: StoredType,
  { name, type }: SchemaElement,
): ColumnMetaData {
  const start = writer.offset
  let saved = 0
  const writePage = (header: Omit<PageHeader, `${string}_page_size`>, bytes: Uint8Array): void => {
    const packed = snappyCompress(bytes)
    const sizes = { uncompressed_page_size: bytes.length, compressed_page_size: packed.length }
    writePageHeader(writer, { ...header, ...sizes, crc: crc32(packed) | 0 })
    writer.appendBytes(packed)
    saved += bytes.length - packed.length
  }

  const dictionary = stored === 'boolean' ? undefined : dictionaryOf(vector)
  const plain = plainValues(dictionary?.entries ?? vector, stored)
  if (dictionary) {
    const header = { num_values: plain.count, encoding: 'PLAIN' } as const
    writePage({ type: 'DICTIONARY_PAGE', dictionary_page_header: header }, plain.bytes)
  }
  const dataStart = writer.offset
  const levels = encodeHybrid((dictionary ?? plain).levels, 1)
  const width = Math.max(1, 32 - Math.clz32(plain.count - 1))
  const values = dictionary
    ? [Uint8Array.of(width), encodeHybrid(dictionary.places, width)]
    : [plain.bytes]
  const header = {
    num_values: vector.length,
    encoding: dictionary ? 'RLE_DICTIONARY' : 'PLAIN',
    definition_level_encoding: 'RLE',
    repetition_level_encoding: 'RLE',
  } as const
  const levelsLength = new Uint8Array(Int32Array.of(levels.length).buffer)
  writePage(
    { type: 'DATA_PAGE', data_page_header: header },
    Buffer.concat([levelsLength, levels, ...values]),
  )

  const present = dictionary?.places.length ?? plain.count
  return {
    type: type!,
    encodings: dictionary ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
    path_in_schema: [name],
    codec: 'SNAPPY',
    num_values: BigInt(vector.length),
    total_uncompressed_size: BigInt(writer.offset - start + saved),
    total_compressed_size: BigInt(writer.offset - start),
    data_page_offset: BigInt(dataStart),
    dictionary_page_offset: dictionary && BigInt(start),
    statistics: { ...plain.range, null_count: BigInt(vector.length - present) },
  }
}

/** Nothing unless the vector is coded and repeats its values. */
function dictionaryOf(vector: Vector): Dictionary | undefined {
  const { type, length } = vector
  if (!isCoded(vector) || vector.storage.size > Math.max(SMALL_TABLE, 4 * length)) return undefined
  const places = new Int32Array(length)
  readCodes(vector, 0, length, places)
  const levels = new Int32Array(length)
  /** By code: its entry, from 1. */
  const numbers = new Int32Array(vector.storage.size)
  const used: number[] = []
  let present = 0
  for (let i = 0; i < length; i++) {
    const code = places[i]
    if (code === 0) continue
    levels[i] = 1
    places[present++] = (numbers[code] ||= used.push(code)) - 1
  }
  if (used.length === 0 || used.length > 0.8 * present) return undefined
  const storage = { ...vector.storage, codes: Int32Array.from(used) }
  return {
    entries: { type, length: used.length, storage },
    places: places.subarray(0, present),
    levels,
  }
}
