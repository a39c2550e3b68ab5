import type { Arena } from '../../columns/arena.ts'
import { packNumbers } from '../../columns/pack-numbers.ts'
import { notInDictionary, readerOf, type Batch, type Values } from './batch.ts'
import type { ColumnBuilder } from './column-builder.ts'
import { requireHeap } from './require-heap.ts'
import type { Rooms } from './rooms.ts'
import type { Sink } from './sink.ts'
import { toNumbers } from './to-numbers.ts'

/** The last dictionary, as doubles if none of its entries loses anything, and as raw values. */
interface Known {
  readonly dictionary: Values
  readonly numbers: number | undefined
  raws?: unknown[]
}

/** Turns batches into pieces of numbers, dates or booleans. */
export class NumberSink implements Sink {
  readonly #rooms: Rooms
  readonly #builder: ColumnBuilder
  readonly #arena: Arena
  readonly #capacity: number
  #filled = 0
  #known: Known | undefined

  /** No batch may have more rows than a piece's `capacity`. */
  constructor(rooms: Rooms, builder: ColumnBuilder, arena: Arena, capacity: number) {
    this.#rooms = rooms
    this.#builder = builder
    this.#arena = arena
    this.#capacity = capacity
  }

  add(batch: Batch): void {
    const { count, levels, full, values } = batch
    if (this.#filled + count > this.#capacity) this.flush()
    const out = this.#start() + 8 * this.#filled
    if (this.#builder.takesNumbers && this.#convert(batch, out)) {
      this.#rooms.wasm.spread(out, 8, values.count, levels, full, count)
      this.#filled += count
    } else {
      this.flush()
      this.#addOneByOne(batch)
    }
  }

  flush(): void {
    if (this.#filled === 0) return
    const first = this.#start() / 8
    const numbers = this.#rooms.memory.floats.subarray(first, first + this.#filled)
    this.#builder.pieces.push(packNumbers(numbers, this.#builder.type, this.#arena))
    this.#filled = 0
  }

  #start(): number {
    return this.#rooms.get('numbers', 8 * this.#capacity)
  }

  #convert({ values, dictionary }: Batch, out: number): boolean {
    const rooms = this.#rooms
    const { leaf, losses } = this.#builder
    if (dictionary) {
      const { numbers } = this.#know(dictionary)
      const width = numbers ? 8 : dictionary.layout.width
      if (width === 0) return false
      const at = numbers ? out : rooms.get('gathered', width * values.count)
      const entries = numbers ?? dictionary.at
      if (!rooms.wasm.gather(entries, dictionary.count, width, values.at, values.count, at)) {
        throw notInDictionary()
      }
      if (numbers) return true
      values = { ...dictionary, count: values.count, at }
    }
    const cut = toNumbers(rooms, values, leaf.scalar, out)
    losses.roundedTimes += cut ?? 0
    return cut !== undefined
  }

  #know(dictionary: Values): Known {
    if (this.#known?.dictionary !== dictionary) {
      const at = this.#rooms.get('entries', 8 * dictionary.count)
      const isWhole = toNumbers(this.#rooms, dictionary, this.#builder.leaf.scalar, at) === 0
      this.#known = { dictionary, numbers: isWhole ? at : undefined }
    }
    return this.#known
  }

  #addOneByOne({ count, levels, full, values, dictionary }: Batch): void {
    const rooms = this.#rooms
    const marks = rooms.words(levels, count)
    const indexes = dictionary && rooms.words(values.at, values.count)
    const codes = new Int32Array(count).fill(-1)
    for (let row = 0, next = 0; row < count; row++) {
      if (values.count < count && marks[row] !== full) continue
      codes[row] = indexes ? indexes[next++] : next++
      if (dictionary && codes[row] >>> 0 >= dictionary.count) throw notInDictionary()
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
