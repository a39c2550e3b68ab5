import { Arena } from '../../columns/arena.ts'
import { packInPlace, WHOLE_NUMBERS } from '../../columns/pack-numbers.ts'
import type { NumberPiece, Piece } from '../../columns/piece.ts'
import type { Codes } from '../../columns/vector.ts'
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import type { Allocate, ArrayType } from '../../runtime/memory.ts'
import { readerOf, type Batch, type Values } from './batch.ts'
import { noLosses, type ColumnBuilder } from './column-builder.ts'
import { checkedIndexes, lookUp } from './look-up.ts'
import { requireHeap } from './require-heap.ts'
import type { Rooms } from './rooms.ts'
import type { Sink } from './sink.ts'
import { toNumbers } from './to-numbers.ts'

/** With fewer rows to a dictionary, a piece for each would cost more than converting every row. */
const FEW_ROWS = 8192

/** The last dictionary. */
interface Known {
  readonly dictionary: Values
  /** Its entries and then a missing value, unless one loses something: the warnings count rows. */
  readonly packed: NumberPiece | undefined
  raws?: unknown[]
}

/** Turns batches into pieces of numbers, dates or booleans. */
export class NumberSink implements Sink {
  readonly #rooms: Rooms
  readonly #builder: ColumnBuilder
  readonly #arena: Arena
  readonly #capacity: number
  #filled = 0
  /** The rows in hand are stored as these entries are, or else as doubles that wait to be packed. */
  #like: NumberPiece | undefined
  #known: Known | undefined

  /** No batch may have more rows than a piece's `capacity`. */
  constructor(rooms: Rooms, builder: ColumnBuilder, arena: Arena, capacity: number) {
    this.#rooms = rooms
    this.#builder = builder
    this.#arena = arena
    this.#capacity = capacity
  }

  add(batch: Batch): void {
    const { count, dictionary } = batch
    if (!this.#builder.takesNumbers) return this.#addOneByOne(batch)
    const pays =
      count >= Math.min(FEW_ROWS, this.#capacity) || dictionary === this.#known?.dictionary
    const like = dictionary && pays ? this.#know(dictionary).packed : undefined
    if (like !== this.#like || this.#filled + count > this.#capacity) this.flush()
    this.#like = like
    if (like) {
      const { byteOffset, BYTES_PER_ELEMENT: width } = arrayOf(like)
      lookUp(this.#rooms, batch, byteOffset, width, this.#start() + width * this.#filled)
    } else if (!this.#convert(batch, this.#start() + 8 * this.#filled))
      return this.#addOneByOne(batch)
    this.#filled += count
  }

  flush(): void {
    const length = this.#filled
    const like = this.#like
    if (length === 0) return
    this.#filled = 0
    const at = this.#start()
    if (!like) return void this.#builder.pieces.push(this.#pack(at, length, this.#arena))
    const array = this.#arena.scratch.allocate(
      arrayOf(like).constructor as unknown as ArrayType<Codes & Float64Array>,
      length,
    )
    copyMemory(this.#rooms.memory.bytes, at, at + bufferOf(array).length, bufferOf(array), 0)
    this.#builder.pieces.push(
      like.form === 'packed'
        ? { ...like, codes: array, length }
        : { ...like, values: array, length },
    )
  }

  #start(): number {
    return this.#rooms.get('numbers', 8 * this.#capacity)
  }

  #pack(at: number, length: number, arena: Arena): Piece {
    const { type, leaf } = this.#builder
    const isWhole = leaf.scalar.spelling === 'digits' || leaf.scalar.type === 'boolean'
    return packInPlace(this.#rooms.memory, at, length, isWhole ? WHOLE_NUMBERS : type, arena)
  }

  #convert({ count, levels, full, values, dictionary }: Batch, out: number): boolean {
    const rooms = this.#rooms
    const { leaf, losses } = this.#builder
    if (dictionary) {
      const { width } = dictionary.layout
      if (width === 0 || !leaf.scalar.linear) return false
      const at = rooms.get('gathered', width * values.count)
      rooms.wasm.gather(
        dictionary.at,
        width,
        checkedIndexes(rooms, values, dictionary),
        values.count,
        at,
      )
      values = { ...dictionary, count: values.count, at }
    }
    if (!toNumbers(rooms, values, leaf.scalar, out, losses)) return false
    rooms.wasm.spreadNumbers(out, values.count, levels, full, count)
    return true
  }

  #know(dictionary: Values): Known {
    if (this.#known?.dictionary === dictionary) return this.#known
    const rooms = this.#rooms
    const { count } = dictionary
    const at = rooms.get('entry numbers', 8 * count + 8)
    const allocate: Allocate = (Type, length) => {
      const address = rooms.get('entries', length * Type.BYTES_PER_ELEMENT)
      return new Type(rooms.memory.buffer, address, length)
    }
    const losses = noLosses()
    const isWhole =
      this.#builder.takesNumbers &&
      toNumbers(rooms, dictionary, this.#builder.leaf.scalar, at, losses) &&
      !Object.values(losses).some(Boolean)
    rooms.memory.floats[at / 8 + count] = NaN
    const piece = isWhole
      ? this.#pack(at, count + 1, new Arena({ allocate }, this.#arena.texts))
      : undefined
    const packed = piece?.form === 'packed' || piece?.form === 'floats' ? piece : undefined
    return (this.#known = { dictionary, packed })
  }

  #addOneByOne({ count, levels, full, values, dictionary }: Batch): void {
    this.flush()
    const rooms = this.#rooms
    const marks = rooms.words(levels, count)
    const indexes =
      dictionary && rooms.words(checkedIndexes(rooms, values, dictionary), values.count)
    const codes = new Int32Array(count).fill(-1)
    for (let row = 0, next = 0; row < count; row++) {
      if (values.count === count || marks[row] === full)
        codes[row] = indexes ? indexes[next++] : next++
    }
    const listed = (stored: Values): unknown[] => {
      const read = readerOf(rooms, stored)
      requireHeap(stored.count)
      return Array.from({ length: stored.count }, (_, index) => read(index))
    }
    const raws = dictionary ? (this.#know(dictionary).raws ??= listed(dictionary)) : listed(values)
    this.#builder.add({ values: raws, codes }, 0, count)
  }
}

function arrayOf(piece: NumberPiece): Codes | Float64Array {
  return piece.form === 'packed' ? piece.codes : piece.values
}
