import { requireInteger } from '../locks/words.ts'

/** A `SlotRing` of objects that are made once and used again as it wraps. For one thread. */
export class ObjectRing<Item> {
  readonly #items: Item[]
  readonly #reset: ((item: Item) => void) | undefined
  #position = 0

  /** `reset` is given each object that is claimed a second time or later. */
  constructor(size: number, factory: (index: number) => Item, reset?: (item: Item) => void) {
    requireInteger('size', size, 1, 2 ** 24)
    if (size & (size - 1)) throw new RangeError(`size must be a power of two, not ${size}.`)
    if (typeof factory !== 'function')
      throw new TypeError('Expected a function that makes an item.')
    this.#items = Array.from({ length: size }, (_, index) => factory(index))
    this.#reset = reset
  }

  getRingSize(): number {
    return this.#items.length
  }

  /** How many objects have been claimed. */
  getPosition(): number {
    return this.#position
  }

  /** The slot that the next claim gets. */
  getIndex(): number {
    return this.#position & (this.#items.length - 1)
  }

  claim(): Item {
    const item = this.peek(this.#position)
    if (this.#position++ >= this.#items.length) this.#reset?.(item)
    return item
  }

  /** The object at an index or position. */
  peek(index: number): Item {
    return this.#items[index & (this.#items.length - 1)]
  }
}
