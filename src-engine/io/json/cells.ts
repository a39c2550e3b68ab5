import { copyInto } from '../../runtime/copy-memory.ts'
import { requireMemory } from '../../runtime/memory.ts'

/** Growth below this many elements is too small to be worth a look at the memory limit. */
const CHECKED_LENGTH = 1 << 20

/** The present values of one field in one range. Sparse, so that rare keys cost little. */
export class Cells {
  count = 0
  kinds = 0
  /** Three numbers for each value: the slot that owns it, and its start and end in the range. */
  places = new Int32Array(3 * 8)
  /** Set for numbers and booleans. A string has its date, or NaN if it is not known to be one. */
  numbers = new Float64Array(8)

  add(kind: number, slot: number, start: number, end: number, number: number): void {
    const index = this.count++
    if (index === this.numbers.length) this.#grow()
    this.kinds |= kind
    this.numbers[index] = number
    const { places } = this
    places[3 * index] = slot
    places[3 * index + 1] = start
    places[3 * index + 2] = end
  }

  append(places: Int32Array, numbers: Float64Array): void {
    while (this.count + numbers.length > this.numbers.length) this.#grow()
    copyInto(this.places, places, 3 * this.count)
    copyInto(this.numbers, numbers, this.count)
    this.count += numbers.length
  }

  #grow(): void {
    this.numbers = doubled(this.numbers)
    this.places = doubled(this.places)
  }
}

/** One thread's cells by field id, reused from range to range. */
export class CellStore {
  /** The fields with none inside them that this thread has met: each will be a column. */
  leaves = 0
  readonly #byId = new Map<string, Cells>()
  readonly #parents = new Set<Cells>()

  /** Emptied for a new range. */
  cellsOf(id: string, parent: Cells | undefined): Cells {
    let cells = this.#byId.get(id)
    if (!cells) {
      this.#byId.set(id, (cells = new Cells()))
      if (parent) this.#parents.add(parent)
      this.leaves = this.#byId.size - this.#parents.size
    }
    cells.count = 0
    cells.kinds = 0
    return cells
  }
}

/**
 * A slot is a record, or an element of an expanded array. It covers the rows that were made while
 * it was open, which is how they inherit its values.
 */
export class Slots {
  count = 0
  rows = 0
  /** Two numbers for each slot: its first row and the row after its last. */
  bounds = new Int32Array(1024)

  clear(): void {
    this.count = 0
    this.rows = 0
  }

  open(): number {
    if (2 * this.count === this.bounds.length) this.bounds = doubled(this.bounds)
    this.bounds[2 * this.count] = this.rows
    return this.count++
  }

  /** Adds slots that are all closed. */
  append(bounds: Int32Array): void {
    while (2 * this.count + bounds.length > this.bounds.length) this.bounds = doubled(this.bounds)
    copyInto(this.bounds, bounds, 2 * this.count)
    this.count += bounds.length / 2
    this.rows = bounds[bounds.length - 1]
  }

  close(slot: number): void {
    if (this.bounds[2 * slot] === this.rows) this.rows++
    this.bounds[2 * slot + 1] = this.rows
  }
}

function doubled<T extends Int32Array | Float64Array>(array: T): T {
  if (array.length > CHECKED_LENGTH) requireMemory(2 * array.byteLength)
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length)
  larger.set(array)
  return larger
}
