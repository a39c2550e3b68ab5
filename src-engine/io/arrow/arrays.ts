// Where the buffers of a batch lie, as its header says.
import { isRanged, isViewed, TYPES, type DataType } from './arrow-types.ts'
import { fieldAt, follow, MESSAGE_FIELDS, type Message } from './framing.ts'

/** A buffer in the file. */
export interface Region {
  readonly offset: number
  readonly length: number
  readonly codec?: string
}

/** One column of one batch, or a part of one. */
export interface StoredArray {
  readonly length: number
  /** A bit for each row that has a value. Absent if all have. */
  readonly validity?: Region
  readonly buffers: readonly Region[]
  readonly children: readonly StoredArray[]
  readonly dictionary?: Dictionary
}

/** Entries, which follow those of an earlier dictionary if they were sent as an addition. */
export interface Dictionary {
  /** The same list grows as more are sent. */
  readonly parts: StoredArray[]
  readonly partCount: number
}

/** The dictionaries that apply, by their id. */
export type Dictionaries = ReadonlyMap<number, Dictionary>

const BATCH_FIELDS = { length: 0, nodes: 1, buffers: 2, compression: 3, viewBuffers: 4 }
const DICTIONARY_FIELDS = { id: 0, batch: 1, isAddition: 2 }
const CODECS = ['LZ4_FRAME', 'ZSTD']

export function rowCountOf(message: Message): number {
  const count = longField(message.header, batchTable(message), BATCH_FIELDS.length)
  if (count < 0) throw new Error('a batch has no size')
  return count
}

export function dictionaryFacts({ header }: Message): { id: number; isAddition: boolean } {
  const table = contentOf(header)
  const flag = fieldAt(header, DICTIONARY_FIELDS.isAddition, table)
  return {
    id: longField(header, table, DICTIONARY_FIELDS.id),
    isAddition: flag > 0 && header[flag] !== 0,
  }
}

/** An array for each of the `types`, from the message of a batch or a dictionary. */
export function arraysOf(
  message: Message,
  types: readonly DataType[],
  dictionaries: Dictionaries,
): StoredArray[] {
  const { header, bodyLength } = message
  const versionAt = fieldAt(header, MESSAGE_FIELDS.version)
  const version = 1 + (versionAt && header[versionAt])
  if (version < 4) throw new Error('it is from before Arrow 0.8')
  const table = batchTable(message)
  const nextNode = longsOf(header, table, BATCH_FIELDS.nodes, 2)
  const nextBuffer = longsOf(header, table, BATCH_FIELDS.buffers, 2)
  const nextViewBuffers = longsOf(header, table, BATCH_FIELDS.viewBuffers, 1)
  const compression = fieldAt(header, BATCH_FIELDS.compression, table)
  const codecAt = compression && fieldAt(header, 0, follow(header, compression))
  const codec = compression ? (CODECS[codecAt && header[codecAt]] ?? 'an unknown codec') : undefined
  const region = (): Region => {
    const [offset, length] = nextBuffer()
    if (offset + length > bodyLength) throw new Error('a buffer lies outside its batch')
    return { offset: message.offset + message.headerLength + offset, length, codec }
  }
  const visit = (type: DataType): StoredArray => {
    const { typeId } = type
    const [length, missing] = nextNode()
    const hasBits =
      typeId !== TYPES.null && typeId !== TYPES.runs && (typeId !== TYPES.union || version < 5)
    const bits = hasBits ? region() : undefined
    const buffers = []
    for (let left = isViewed(type) ? 1 + nextViewBuffers()[0] : bufferCount(type); left > 0; left--)
      buffers.push(region())
    return {
      length,
      validity: missing > 0 && typeId !== TYPES.union ? bits : undefined,
      buffers,
      children: (type.children ?? []).map((child) => visit(child.type)),
      dictionary: type.dictionary && dictionaries.get(type.id!),
    }
  }
  const arrays = types.map(visit)
  const rowCount = rowCountOf(message)
  if (arrays.some(({ length }) => length !== rowCount))
    throw new Error('its columns differ in length')
  return arrays
}

/** Besides the validity. */
function bufferCount(type: DataType): number {
  switch (type.typeId) {
    case TYPES.null:
    case TYPES.runs:
    case TYPES.struct:
    case TYPES.fixedList:
      return 0
    case TYPES.union:
      return 1 + type.mode!
    case TYPES.listView:
    case TYPES.largeListView:
      return 2
    default:
      return isRanged(type) ? 2 : 1
  }
}

function contentOf(header: Buffer): number {
  return follow(header, fieldAt(header, MESSAGE_FIELDS.content))
}

function batchTable({ header, kind }: Message): number {
  const content = contentOf(header)
  return kind === 'batch'
    ? content
    : follow(header, fieldAt(header, DICTIONARY_FIELDS.batch, content))
}

function longField(header: Buffer, table: number, field: number): number {
  const at = fieldAt(header, field, table)
  return at && longAt(header, at)
}

function longAt(header: Buffer, at: number): number {
  return header.readInt32LE(at + 4) * 2 ** 32 + header.readUInt32LE(at)
}

/** Each call gives the next item of a list, which is `size` counts. */
function longsOf(header: Buffer, table: number, field: number, size: number): () => number[] {
  const list = fieldAt(header, field, table)
  let at = list && follow(header, list) + 4
  let left = list && header.readUInt32LE(at - 4)
  return () => {
    if (left-- <= 0) throw new Error('a list in a header is cut off')
    const item = []
    for (; item.length < size; at += 8) item.push(longAt(header, at))
    if (item.some((count) => count < 0)) throw new Error('a header has a count below zero')
    return item
  }
}
