import { LIMITS } from '../limits.ts'
import { BATCH_SLOTS, DEFERRED_WORDS, FIELD_WORDS, MOST_KEYS } from './batch-layout.ts'
import type { Slots } from './cells.ts'
import { Fault } from './fault.ts'
import type { Field } from './fields.ts'
import type { Scanner } from './scanner.ts'

/** Reads the value at `at` into exactly one cell, and returns its end. */
type ReadValue = (field: Field, at: number, depth: number, slot: number) => number

/** After a batch of fewer slots it rests, for twice as many records each time, up to the most. */
const WORTHWHILE_SLOTS = 4
const MOST_REST = 255

/**
 * The quick way through a range: WebAssembly takes every record whose keys the parser has met
 * before. It decides nothing and explains nothing, but hands back whatever is new, odd or wrong.
 */
export class Follower {
  readonly #scanner: Scanner
  readonly #slots: Slots
  readonly #readValue: ReadValue
  readonly #words: Int32Array
  readonly #floats: Float64Array
  readonly #fields: Field[]
  readonly #indexes = new Map<Field, number>()
  #keys = 0
  #rest = 0
  #nextRest = 0

  constructor(scanner: Scanner, root: Field, slots: Slots, readValue: ReadValue) {
    this.#scanner = scanner
    this.#slots = slots
    this.#readValue = readValue
    this.#words = scanner.memory.words
    this.#floats = scanner.memory.floats
    this.#fields = [root]
    this.#indexes.set(root, 0)
    scanner.begin()
  }

  /** Tells it that the key at `start`..`end`, quotes included, leads to `field`. */
  learn(field: Field, start: number, end: number): void {
    const parent = this.#indexes.get(field.parent!)
    if (parent === undefined || this.#keys++ >= MOST_KEYS) return
    if (!this.#indexes.has(field)) this.#indexes.set(field, this.#fields.push(field) - 1)
    this.#scanner.learn(parent, this.#indexes.get(field)!, start, end)
  }

  /** Tells it whether the field's arrays of objects become rows. */
  decide(field: Field, expands: boolean): void {
    const index = this.#indexes.get(field)
    if (index !== undefined) this.#scanner.decide(index, expands)
  }

  /** Takes a batch of records from `at` and returns the end of the last, or `at` if it took none. */
  follow(at: number, depth: number): number {
    if (this.#rest-- > 0) return at
    const slots = this.#slots
    const end = this.#scanner.follow(at, depth, LIMITS.jsonDepth, slots.count, slots.rows)
    const slotCount = this.#scanner.slotCount.value
    this.#rest = slotCount < WORTHWHILE_SLOTS ? this.#nextRest : 0
    this.#nextRest = slotCount < WORTHWHILE_SLOTS ? Math.min(2 * this.#rest + 1, MOST_REST) : 0
    if (slotCount > 0) this.#collect(slotCount)
    return end
  }

  #collect(slotCount: number): void {
    const scanner = this.#scanner
    const words = this.#words
    const bounds = scanner.BOUNDS.value / 4
    const heads = scanner.FIELDS.value / 4
    const places = scanner.PLACES.value / 4
    const numbers = scanner.NUMBERS.value / 8
    this.#slots.append(words.subarray(bounds, bounds + 2 * slotCount))
    const firstCells = this.#fields.map(({ cells }, index) => {
      const first = cells.count
      const count = words[heads + FIELD_WORDS * index]
      const cell = BATCH_SLOTS * index
      cells.kinds |= words[heads + FIELD_WORDS * index + 1]
      if (count === 0) return first
      cells.append(
        words.subarray(places + 3 * cell, places + 3 * (cell + count)),
        this.#floats.subarray(numbers + cell, numbers + cell + count),
      )
      return first
    })

    let entry = scanner.DEFERRED.value / 4
    for (let left = scanner.deferredCount.value; left > 0; left--, entry += DEFERRED_WORDS) {
      const field = this.#fields[words[entry]]
      const { cells } = field
      const { count } = cells
      // Turning the count back makes the value land in the cell that was kept for it.
      const cell = (cells.count = firstCells[words[entry]] + words[entry + 1])
      const expectedEnd = cells.places[3 * cell + 2]
      const end = this.#readValue(
        field,
        cells.places[3 * cell + 1],
        words[entry + 2],
        cells.places[3 * cell],
      )
      if (end !== expectedEnd) throw new Fault('member', end)
      cells.count = count
    }
  }
}
