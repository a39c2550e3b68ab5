import { readCodes } from '../../columns/codes.ts'
import { convertCodes } from '../../columns/convert-codes.ts'
import { takeFrom, type Shelf } from '../../columns/shelf.ts'
import { isCoded, type Vector } from '../../columns/vector.ts'
import { sliceVector } from '../../kernels/take.ts'
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import { defineKernel } from '../../threads/kernel.ts'
import type { StoredType } from '../output/stored-type.ts'
import { Rooms } from '../typed/rooms.ts'
import { PageWriter } from './page-writer.ts'
import { joinBounds, plainValues, type Bounds } from './plain-values.ts'

export interface ChunkJob {
  readonly vectors: readonly Vector[]
  readonly types: readonly StoredType[]
  readonly tasks: readonly { readonly column: number; readonly from: number; readonly to: number }[]
  /** Takes the pages for as long as it has room. */
  readonly shelf: Shelf
}

/** One column of one row group. */
export interface WrittenChunk {
  readonly pages: readonly Uint8Array[]
  readonly byteLength: number
  readonly unpackedLength: number
  /** 0 if it has no dictionary. */
  readonly dictionaryLength: number
  readonly missing: number
  readonly bounds: Bounds | undefined
}

type Facts = Pick<WrittenChunk, 'dictionaryLength' | 'missing' | 'bounds'>

/** Codes are looked up in a table of at most this size, or a few times the number of rows. */
const SMALL_TABLE = 1 << 12
/** A page of plain values stays in the cache, and gives a reader its first rows soon. */
const PAGE_ROWS = 1 << 14
const PAGE_BYTES = 1 << 19

export const writeChunksKernel = defineKernel(
  'write-parquet-chunks',
  ({ vectors, types, tasks, shelf }: ChunkJob) => {
    const keep = (bytes: Uint8Array): Uint8Array => {
      const copy = takeFrom(shelf, Uint8Array, bytes.length) ?? new Uint8Array(bytes.length)
      copyMemory(bytes, 0, bytes.length, bufferOf(copy), 0)
      return copy
    }
    return (morsel): WrittenChunk => {
      const { column, from, to } = tasks[morsel]
      const rooms = new Rooms()
      try {
        const writer = new PageWriter(rooms, keep)
        const vector = sliceVector(vectors[column], from, to)
        const facts =
          writeCoded(rooms, writer, vector, types[column]) ??
          writePlain(rooms, writer, vector, types[column])
        const { pages, byteLength, unpackedLength } = writer
        return { ...facts, pages, byteLength, unpackedLength }
      } finally {
        rooms.close()
      }
    }
  },
)

function writePlain(rooms: Rooms, writer: PageWriter, vector: Vector, stored: StoredType): Facts {
  let missing = 0
  let bounds: Bounds | undefined
  for (let from = 0; from < vector.length;) {
    const values = plainValues(
      rooms,
      vector,
      stored,
      from,
      Math.min(PAGE_ROWS, vector.length - from),
      PAGE_BYTES,
    )
    writer.addPlain(values.levels, values.rows, values)
    missing += values.rows - values.present
    bounds = joinBounds(bounds, values.bounds)
    from += values.rows
  }
  return { dictionaryLength: 0, missing, bounds }
}

/** Writes nothing unless the vector is coded and repeats its values. */
function writeCoded(
  rooms: Rooms,
  writer: PageWriter,
  vector: Vector,
  stored: StoredType,
): Facts | undefined {
  const { type, length } = vector
  if (
    stored === 'boolean' ||
    !isCoded(vector) ||
    vector.storage.size > Math.max(SMALL_TABLE, 4 * length)
  )
    return undefined
  const { wasm } = rooms
  const { size } = vector.storage
  const [indexes, levels, used] = ['indexes', 'coded levels', 'used'].map((purpose) =>
    rooms.get(purpose, 4 * length),
  )
  const table = rooms.get('table', 4 * size)
  wasm.fillWords(table, size, 0)
  if (vector.rows) readCodes(vector, 0, length, rooms.words(indexes, length))
  else convertCodes(vector.storage.codes, rooms.words(indexes, length))
  const count = wasm.numberCodes(indexes, length, table, levels, used)
  const present = wasm.countEqual(levels, length, 1)
  if (count === 0 || count > 0.8 * present) return undefined
  const storage = { ...vector.storage, codes: rooms.words(used, count) }
  const entries = plainValues(rooms, { type, length: count, storage }, stored, 0, count, Infinity)
  writer.addDictionary(entries, count)
  const dictionaryLength = writer.byteLength
  writer.addCoded(levels, length, indexes, present, count)
  return { dictionaryLength, missing: length - present, bounds: entries.bounds }
}
