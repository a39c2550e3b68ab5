import type { DecodedArray, Encoding, SchemaElement, SchemaTree } from 'hyparquet'
import { alpDecode } from 'hyparquet/src/alp.js'
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js'
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from 'hyparquet/src/delta.js'
import { byteStreamSplit } from 'hyparquet/src/encoding.js'
import { readPlain } from 'hyparquet/src/plain.js'
import type { ColumnDecoder, DataReader } from 'hyparquet/src/types.js'
import { requireHeap } from '../typed/require-heap.ts'
import { decodeSizedHybrid } from './hybrid.ts'

/** The one annotation that cannot be taken away: the old 96-bit timestamp is a physical type. */
const PARSERS = { ...DEFAULT_PARSERS, timestampFromNanoseconds: (count: bigint): bigint => count }

/** The raw values of a page that holds them, and not their places in a dictionary. */
export function decodeValues(
  reader: DataReader,
  encoding: Encoding,
  count: number,
  schemaPath: SchemaTree[],
): DecodedArray {
  if (count === 0) return []
  const { element } = schemaPath.at(-1)!
  if (!/^(INT32|INT64|FLOAT|DOUBLE|BOOLEAN)$/.test(element.type!)) requireHeap(count)
  const decoder = { element, schemaPath, parsers: PARSERS, utf8: false } as ColumnDecoder
  const values = convert(decode(reader, encoding, count, element), decoder)
  if (values.length !== count) throw new Error('a page is cut off')
  return values instanceof BigInt64Array ? (asSafeNumbers(values) ?? values) : values
}

function decode(
  reader: DataReader,
  encoding: Encoding,
  count: number,
  element: SchemaElement,
): DecodedArray {
  const type = element.type!
  switch (encoding) {
    case 'PLAIN':
      return readPlain(reader, type, count, element.type_length)
    case 'RLE':
      return Array.from(decodeSizedHybrid(reader, 1, count), Boolean)
    case 'BYTE_STREAM_SPLIT':
      return byteStreamSplit(reader, count, type, element.type_length)
    case 'ALP':
      return alpDecode(reader, count, type)
    case 'DELTA_BINARY_PACKED': {
      const values = type === 'INT32' ? new Int32Array(count) : new BigInt64Array(count)
      deltaBinaryUnpack(reader, count, values)
      return values
    }
    case 'DELTA_LENGTH_BYTE_ARRAY':
    case 'DELTA_BYTE_ARRAY': {
      const values: Uint8Array[] = []
      const fill = encoding === 'DELTA_BYTE_ARRAY' ? deltaByteArray : deltaLengthByteArray
      fill(reader, count, values)
      return values
    }
    default:
      throw new Error(`a page has the encoding ${encoding}`)
  }
}

/** Doubles spare a BigInt for each value. Nothing if one would not be exact. */
function asSafeNumbers({ buffer, byteOffset, length }: BigInt64Array): Float64Array | undefined {
  const halves = new Int32Array(buffer, byteOffset, 2 * length)
  const numbers = new Float64Array(length)
  for (let i = 0; i < length; i++) {
    const value = halves[2 * i + 1] * 2 ** 32 + (halves[2 * i] >>> 0)
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return undefined
    numbers[i] = value
  }
  return numbers
}
