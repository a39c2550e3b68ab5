import { copyMemory } from '../../runtime/copy-memory.ts'
import type { Rooms } from '../typed/rooms.ts'
import type { Extent } from '../typed/unpack.ts'
import { ENCODINGS } from './page-values.ts'

const PAGE_TYPES = { data: 0, dictionary: 2 }
const THRIFT = { int32: 5, struct: 12, stop: 0 }

/** Makes the pages of one chunk, compressed with Snappy and with their checksums. */
export class PageWriter {
  /** So far, as stored and as unpacked. */
  byteLength = 0
  unpackedLength = 0
  readonly #rooms: Rooms
  readonly #keep: (bytes: Uint8Array) => Uint8Array
  readonly pages: Uint8Array[] = []

  /** `keep` copies a page out of the rooms. */
  constructor(rooms: Rooms, keep: (bytes: Uint8Array) => Uint8Array) {
    this.#rooms = rooms
    this.#keep = keep
  }

  addDictionary(entries: Extent, count: number): void {
    this.#add(PAGE_TYPES.dictionary, entries, [count, ENCODINGS.plain])
  }

  addPlain(levels: number, rows: number, { at, end }: Extent): void {
    const page = this.#startPage(levels, rows, end - at)
    const { bytes } = this.#rooms.memory
    copyMemory(bytes, at, end, bytes, page.end)
    this.#addData({ at: page.at, end: page.end + end - at }, rows, ENCODINGS.plain)
  }

  /** `indexes` is the address of `present` words, each below `size`. */
  addCoded(levels: number, rows: number, indexes: number, present: number, size: number): void {
    const width = Math.max(1, 32 - Math.clz32(size - 1))
    const page = this.#startPage(levels, rows, 4 * present)
    this.#rooms.memory.bytes[page.end] = width
    const end = this.#writeRun(indexes, present, width, page.end + 1)
    this.#addData({ at: page.at, end }, rows, ENCODINGS.dictionary)
  }

  /** Writes the levels, and leaves room for `size` bytes of values. */
  #startPage(levels: number, rows: number, size: number): Extent {
    const at = this.#rooms.get('page', 64 + Math.ceil(rows / 8) + size)
    const end = this.#writeRun(levels, rows, 1, at + 4)
    this.#rooms.memory.view.setUint32(at, end - at - 4, true)
    return { at, end }
  }

  /** One repeated run if the words are all the same, and otherwise one bit-packed run. */
  #writeRun(words: number, count: number, width: number, out: number): number {
    const { wasm, memory } = this.#rooms
    const first = memory.words[words / 4]
    const isRepeated = wasm.countEqual(words, count, first) === count
    const header = varint(isRepeated ? 2 * count : 2 * Math.ceil(count / 8) + 1)
    memory.bytes.set(header, out)
    out += header.length
    if (!isRepeated) return wasm.packBits(words, count, width, out)
    memory.view.setUint32(out, first, true)
    return out + Math.ceil(width / 8)
  }

  #addData(body: Extent, rows: number, encoding: number): void {
    this.#add(PAGE_TYPES.data, body, [rows, encoding, ENCODINGS.hybrid, ENCODINGS.hybrid])
  }

  /** `details` are the fields of the header's part for this type of page. */
  #add(type: number, { at, end }: Extent, details: readonly number[]): void {
    const rooms = this.#rooms
    const { wasm } = rooms
    const size = end - at
    const packed = rooms.get('packed', 128 + size + Math.ceil(size / 6)) + 64
    const work = rooms.get('snappy', wasm.SNAPPY_WORK_BYTES.value)
    const length = wasm.packSnappy(work, at, end, packed) - packed
    const header = [
      ...[type, size, length, rooms.checksum(packed, length)].flatMap(nextField),
      ((type === PAGE_TYPES.data ? 1 : 3) << 4) | THRIFT.struct,
      ...details.flatMap(nextField),
      THRIFT.stop,
      THRIFT.stop,
    ]
    rooms.memory.bytes.set(header, packed - header.length)
    this.pages.push(this.#keep(rooms.bytes(packed - header.length, header.length + length)))
    this.byteLength += header.length + length
    this.unpackedLength += header.length + size
  }
}

/** A 32-bit field whose number is one above the last. */
function nextField(value: number): number[] {
  return [(1 << 4) | THRIFT.int32, ...varint((value << 1) ^ (value >> 31))]
}

function varint(value: number): number[] {
  return value >>> 7 === 0 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]
}
