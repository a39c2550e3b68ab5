// The library's own loop over pages trusts the counts in the file, so a damaged one can hang it,
// and it makes an object of most values. This one uses its parts and checks the counts.
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import type { ColumnMetaData, Compressors, DecodedArray, SchemaTree } from 'hyparquet'
import { compressors } from 'hyparquet-compressors'
import { parquetHeader } from 'hyparquet/src/column.js'
import { decompressPage } from 'hyparquet/src/datapage.js'
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js'
import type { DataReader, PageHeader } from 'hyparquet/src/types.js'
import { viewOf } from '../../columns/text-bytes.ts'
import { requireMemory } from '../../runtime/memory.ts'
import type { Source } from '../read-options.ts'
import { crc32 } from '../typed/crc32.ts'
import { readPart } from '../typed/read-part.ts'
import { decodeHybrid, decodeSizedHybrid } from './hybrid.ts'
import { decodeValues } from './page-values.ts'

export interface Page {
  /** Entries, missing ones included. */
  readonly count: number
  /** For each entry: the list that it continues, and how much of its path is present. */
  readonly repetitions: Int32Array
  readonly definitions: Int32Array
  readonly values: DecodedArray
  /** For each entry, its place in `values`, or -1 if it is missing. */
  readonly codes: Int32Array
}

/** Decoding takes about this much for each entry of a page. */
const ENTRY_BYTES = 32

const DECOMPRESSORS: Compressors = {
  ...compressors,
  GZIP: (bytes, length) => gunzipSync(bytes, { maxOutputLength: length || 1 }),
  BROTLI: (bytes, length) => brotliDecompressSync(bytes, { maxOutputLength: length || 1 }),
}

/** The data pages of one leaf column in one row group. */
export function* pagesOf(
  source: Source,
  chunk: ColumnMetaData,
  schemaPath: SchemaTree[],
): Generator<Page> {
  if (chunk.type !== schemaPath.at(-1)!.element.type) throw new Error('a column changes its type')
  const start = Math.min(
    Number(chunk.dictionary_page_offset || Infinity),
    Number(chunk.data_page_offset || Infinity),
  )
  const bytes = readPart(source, start, Number(chunk.total_compressed_size))
  const file = { view: viewOf(bytes), offset: 0 }
  const unpack = (packed: Uint8Array, length: number): DataReader => {
    if (!(length >= 0)) throw new Error('a page has no size')
    requireMemory(length)
    return readerOf(
      length === 0 ? packed : decompressPage(packed, length, chunk.codec, DECOMPRESSORS),
    )
  }
  let dictionary: DecodedArray = []
  for (let left = Number(chunk.num_values); left > 0;) {
    const header = parquetHeader(file)
    const packed = bytes.subarray(file.offset, (file.offset += header.compressed_page_size))
    if (packed.length !== header.compressed_page_size) throw new Error('a page is cut off')
    if (header.crc !== undefined && header.crc >>> 0 !== crc32(packed)) {
      throw new Error('a page fails its checksum')
    }
    if (header.type === 'DICTIONARY_PAGE') {
      const count = header.dictionary_page_header!.num_values
      const reader = unpack(packed, header.uncompressed_page_size)
      if (count > 8 * reader.view.byteLength) throw new Error('a dictionary is cut off')
      dictionary = decodeValues(reader, 'PLAIN', count, schemaPath)
    } else if (header.type !== 'INDEX_PAGE') {
      const { num_values: count, encoding } = header.data_page_header ?? header.data_page_header_v2!
      if (!(count >= 0 && count <= left)) throw new Error('a page has too many values')
      requireMemory(ENTRY_BYTES * count)
      left -= count
      const { reader, ...levels } = openPage(header, packed, schemaPath, unpack)
      const most = getMaxDefinitionLevel(schemaPath)
      const present = most === 0 ? count : countOf(levels.definitions, most)
      const coded = present > 0 && encoding.endsWith('_DICTIONARY')
      const values = coded ? dictionary : decodeValues(reader, encoding, present, schemaPath)
      const places = coded ? decodePlaces(reader, present, values.length) : upTo(present)
      const codes = present === count ? places : withGaps(places, levels.definitions, most)
      yield { count, ...levels, values, codes }
    }
  }
}

/** A data page's levels, which are empty where the schema allows only one, and then its values. */
function openPage(
  header: PageHeader,
  packed: Uint8Array,
  schemaPath: SchemaTree[],
  unpack: (packed: Uint8Array, length: number) => DataReader,
): Pick<Page, 'repetitions' | 'definitions'> & { reader: DataReader } {
  const { data_page_header: first, data_page_header_v2: second } = header
  const levels = (most: number, decode: typeof decodeHybrid, reader: DataReader): Int32Array =>
    decode(reader, 32 - Math.clz32(most), (first ?? second!).num_values)
  const decodeBoth = (decode: typeof decodeHybrid, readers: DataReader[]): Int32Array[] =>
    [getMaxRepetitionLevel(schemaPath), getMaxDefinitionLevel(schemaPath)].map((most, index) =>
      most === 0 ? new Int32Array(0) : levels(most, decode, readers[index]),
    )
  if (!second) {
    const reader = unpack(packed, header.uncompressed_page_size)
    const [repetitions, definitions] = decodeBoth(decodeSizedHybrid, [reader, reader])
    return { repetitions, definitions, reader }
  }
  const middle = second.repetition_levels_byte_length
  const end = middle + second.definition_levels_byte_length
  const parts = [packed.subarray(0, middle), packed.subarray(middle, end)]
  const [repetitions, definitions] = decodeBoth(decodeHybrid, parts.map(readerOf))
  const rest = packed.subarray(end)
  const length = header.uncompressed_page_size - end
  const reader = second.is_compressed === false ? readerOf(rest) : unpack(rest, length)
  return { repetitions, definitions, reader }
}

function readerOf(bytes: Uint8Array): DataReader {
  return { view: viewOf(bytes), offset: 0 }
}

function countOf(levels: Int32Array, most: number): number {
  let count = 0
  for (let i = 0; i < levels.length; i++) {
    if (levels[i] === most) count++
    else if (levels[i] > most) throw new Error('a value lies deeper than its column')
  }
  return count
}

function decodePlaces(reader: DataReader, count: number, size: number): Int32Array {
  const places = decodeHybrid(reader, reader.view.getUint8(reader.offset++), count)
  for (let i = 0; i < count; i++) {
    if (places[i] >>> 0 >= size) throw new Error('a value is missing from its dictionary')
  }
  return places
}

function upTo(count: number): Int32Array {
  const places = new Int32Array(count)
  for (let i = 0; i < count; i++) places[i] = i
  return places
}

function withGaps(places: Int32Array, definitions: Int32Array, most: number): Int32Array {
  const codes = new Int32Array(definitions.length)
  for (let i = 0, next = 0; i < codes.length; i++) {
    codes[i] = definitions[i] === most ? places[next++] : -1
  }
  return codes
}
