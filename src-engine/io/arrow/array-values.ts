// The raw values of any array, one by one. A struct is an array of its members.
import { fixedReader, notInDictionary, type RawReader } from '../typed/batch.ts'
import { requireHeap } from '../typed/require-heap.ts'
import { isAbsent } from '../typed/shape.ts'
import type { Dictionary, Region, StoredArray } from './arrays.ts'
import {
  isRanged,
  isViewed,
  layoutOf,
  offsetLayout,
  TYPES,
  type DataType,
  type Tagged,
} from './arrow-types.ts'

/** Longer lists are checked against the room on the heap. */
const FREE_ITEMS = 1 << 16
const INLINE_BYTES = 12

export class ArrayValues {
  readonly #load: (region: Region) => Buffer
  readonly #dictionaryParts = new Map<StoredArray, RawReader>()

  constructor(load: (region: Region) => Buffer) {
    this.#load = load
  }

  /** Gives null for a missing value, and throws for one that the buffers do not hold. */
  reader(type: DataType, array: StoredArray): RawReader {
    const read = this.#presentReader(type, array)
    const has = array.validity && this.bitReader(array.validity)
    return (index) => {
      if (!(index >= 0 && index < array.length)) throw cutOff()
      return !has || has(index) ? read(index) : null
    }
  }

  bitReader(region: Region): (index: number) => number {
    const bits = this.#load(region)
    return (index) => (bits.readUInt8(Math.floor(index / 8)) >> (index % 8)) & 1
  }

  #presentReader(type: DataType, array: StoredArray): RawReader {
    const { typeId } = type
    if (typeId === TYPES.null) return () => null
    if (typeId === TYPES.boolean) return this.bitReader(array.buffers[0])
    const buffers = array.buffers.map(this.#load)
    const layout = layoutOf(type.indices ?? type)
    if (layout) {
      const read = fixedReader(buffers[0], layout)
      if (!type.dictionary) return read
      const entry = this.#entryReader(type.dictionary, array.dictionary)
      return (index) => entry(Number(read(index)))
    }
    if (isViewed(type)) return (index) => viewed(buffers, 16 * index)
    const [first, second] = buffers.map((bytes) => {
      const read = fixedReader(bytes, offsetLayout(type))
      return (index: number) => Number(read(index))
    })
    if (isRanged(type)) return (index) => between(buffers[1], first(index), first(index + 1))
    const children = array.children.map((child, at) => this.reader(type.children![at].type, child))
    switch (typeId) {
      case TYPES.struct:
        return (index) => children.map((read) => read(index))
      case TYPES.union:
        return (index): Tagged | null => {
          const child = type.typeIds!.indexOf(buffers[0].readInt8(index))
          if (child < 0) throw new Error('a value is of none of its types')
          const raw = children[child](type.mode ? second(index) : index)
          return isAbsent(raw) ? null : [child, raw]
        }
      case TYPES.runs:
        return (index) => children[1](firstAbove(index, array.children[0].length, children[0]))
      case TYPES.fixedList:
        return (index) => items(children[0], index * type.stride!, type.stride!)
      case TYPES.listView:
      case TYPES.largeListView:
        return (index) => items(children[0], first(index), second(index))
      case TYPES.list:
      case TYPES.largeList:
      case TYPES.map:
        return (index) => items(children[0], first(index), first(index + 1) - first(index))
      default:
        throw new Error(`a column has type number ${typeId}`)
    }
  }

  #entryReader(type: DataType, dictionary: Dictionary | undefined): RawReader {
    const parts = dictionary?.parts.slice(0, dictionary.partCount) ?? []
    let size = 0
    const ends = parts.map(({ length }) => (size += length))
    return (index) => {
      if (!(index >= 0 && index < size)) throw notInDictionary()
      const at = firstAbove(index, ends.length, (part) => ends[part])
      let read = this.#dictionaryParts.get(parts[at])
      if (!read) this.#dictionaryParts.set(parts[at], (read = this.reader(type, parts[at])))
      return read(index - ends[at] + parts[at].length)
    }
  }
}

/** The first of `count` rising ends that is above `index`. */
function firstAbove(index: number, count: number, endAt: RawReader): number {
  let low = 0
  for (let high = count; low < high;) {
    const middle = Math.floor((low + high) / 2)
    if (Number(endAt(middle)) > index) high = middle
    else low = middle + 1
  }
  return low
}

function items(read: RawReader, from: number, count: number): unknown[] {
  if (!(count >= 0)) throw cutOff()
  if (count > FREE_ITEMS) {
    read(from + count - 1)
    requireHeap(count)
  }
  const list = []
  for (let i = 0; i < count; i++) list.push(read(from + i))
  return list
}

function viewed(buffers: readonly Buffer[], at: number): Buffer {
  const [views] = buffers
  const length = views.readUInt32LE(at)
  if (length <= INLINE_BYTES) return between(views, at + 4, at + 4 + length)
  const start = views.readUInt32LE(at + 12)
  return between(buffers[1 + views.readUInt32LE(at + 8)], start, start + length)
}

function between(bytes: Buffer | undefined, start: number, end: number): Buffer {
  if (!bytes || !(start >= 0 && start <= end && end <= bytes.length)) throw cutOff()
  return bytes.subarray(start, end)
}

function cutOff(): Error {
  return new Error('a column is shorter than its batch')
}
