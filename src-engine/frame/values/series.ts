import { isRecord, requireChoice, wrongArgument } from '../arguments/checks.ts'
import type { Cell } from './cells.ts'
import { showRows } from './show-rows.ts'
import { settings } from '../arguments/settings.ts'
import type { StringIndexer } from './string-indexer.ts'

const ARRAY_TYPES = {
  u8: Uint8Array,
  i8: Int8Array,
  u16: Uint16Array,
  i16: Int16Array,
  u32: Uint32Array,
  i32: Int32Array,
  f32: Float32Array,
  f64: Float64Array,
}
/** Other names of types, and the array that holds each in a raw buffer. */
const RAW_TYPES = new Map<
  string,
  new (buffer: ArrayBuffer, at: number, length?: number) => SeriesData
>([
  ...Object.entries(ARRAY_TYPES),
  ...Object.values(ARRAY_TYPES).map(
    (Type) => [Type.name.slice(0, -5).toLowerCase(), Type] as const,
  ),
  ...['float', 'int', 'number', 'date'].map((name) => [name, Float64Array] as const),
  ...['string', 'text', 's'].map((name) => [name, Int32Array] as const),
  ...['boolean', 'bool'].map((name) => [name, Uint8Array] as const),
])

export type SeriesData =
  | InstanceType<(typeof ARRAY_TYPES)[keyof typeof ARRAY_TYPES]>
  | Float64Array
  | readonly Cell[]
/** A `StringIndexer` or anything else with its `decode`, or the list of labels itself. */
export type Indexer = Pick<StringIndexer, 'decode'> | readonly Cell[]

export interface SeriesMetadata {
  readonly name?: string
  /** Says how a bare buffer is read. By default `f64`. */
  readonly type?: string
  readonly indexer?: Indexer | null
  readonly mask?: Uint8Array | null
  readonly byteOffset?: number
  /** By default as many values as there are. */
  readonly length?: number
}

export interface FormattedResults<Result> {
  readonly data: Result[]
  /** Prints the first rows with `console.table`. */
  show(count?: number): void
}

/** A named array of values, which may be ids for an indexer to decode. It copies nothing. */
export class Series {
  readonly name: string
  readonly data: SeriesData
  readonly type: string
  readonly indexer: Indexer | null
  /** 0 where the value is missing. */
  readonly mask: Uint8Array | null

  constructor(
    name: string,
    data: SeriesData,
    type: string = 'number',
    indexer: Indexer | null = null,
    mask: Uint8Array | null = null,
  ) {
    if (!Array.isArray(data) && !ArrayBuffer.isView(data)) {
      throw wrongArgument("A Series' data", 'an array or a typed array', data)
    }
    if (indexer && !Array.isArray(indexer) && !(isRecord(indexer) && 'decode' in indexer)) {
      throw wrongArgument('An indexer', 'a list of labels or have a decode method', indexer)
    }
    this.name = name
    this.data = data
    this.type = type
    this.indexer = indexer
    this.mask = mask
  }

  /** A series over existing memory: a buffer, or a typed array as it is. */
  static fromRawBuffer(buffer: ArrayBufferLike | SeriesData, metadata?: SeriesMetadata): Series
  static fromRawBuffer(
    name: string,
    buffer: ArrayBufferLike | SeriesData,
    type?: string,
    indexer?: Indexer | null,
    mask?: Uint8Array | null,
  ): Series
  static fromRawBuffer(...given: unknown[]): Series {
    if (typeof given[0] === 'string') {
      const [name, buffer, type, indexer, mask] = given
      const rest = isRecord(type) ? type : { type, indexer, mask }
      return Series.fromRawBuffer(buffer as SeriesData, { ...rest, name } as SeriesMetadata)
    }
    const [buffer, metadata] = given as [ArrayBuffer | SeriesData, SeriesMetadata?]
    const { name = '', type = 'f64', indexer, mask, byteOffset = 0, length } = metadata ?? {}
    if (!(buffer instanceof ArrayBuffer || buffer instanceof SharedArrayBuffer)) {
      return new Series(name, buffer, type, indexer, mask).slice(0, length)
    }
    const Type = RAW_TYPES.get(requireChoice('The type', type, [...RAW_TYPES.keys()]))!
    return new Series(
      name,
      new Type(buffer as ArrayBuffer, byteOffset, length),
      type,
      indexer,
      mask,
    )
  }

  /** Rows such as those of `groupByRange`, ready to show. An indexer decodes each `group`. */
  static formatResults<Result extends object>(
    results: Iterable<Result> = [],
    indexer?: Indexer,
  ): FormattedResults<Result> {
    const data = Array.from(results, (row) =>
      indexer && 'group' in row ? { ...row, group: decode(indexer, row.group as number) } : row,
    )
    return { data, show: (count = settings.HEAD_LEN) => showRows(data.slice(0, count)) }
  }

  get length(): number {
    return this.data.length
  }

  /** The value at `index`, decoded if there is an indexer. `null` if missing, `undefined` past the end. */
  get(index: number): Cell | undefined {
    const value = this.data[index]
    if (value === undefined) return undefined
    if (value === null || Number.isNaN(value) || this.mask?.[index] === 0) return null
    if (this.indexer) return decode(this.indexer, value as number)
    if (this.type === 'boolean' || this.type === 'bool') return Boolean(value)
    return this.type === 'date' ? new Date(value as number) : value
  }

  /** The values from `start` up to `end`, with the same indexer. A typed array is not copied. */
  slice(start?: number, end?: number): Series {
    const { data } = this
    const part = 'subarray' in data ? data.subarray(start, end) : data.slice(start, end)
    return new Series(this.name, part, this.type, this.indexer, this.mask?.subarray(start, end))
  }

  *[Symbol.iterator](): IterableIterator<Cell> {
    for (let index = 0; index < this.length; index++) yield this.get(index) ?? null
  }
}

function decode(indexer: Indexer, id: number): Cell {
  return ('decode' in indexer ? indexer.decode(id) : indexer[id]) ?? null
}
