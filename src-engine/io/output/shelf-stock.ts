import { createShelves, type Shelf } from '../../columns/shelf.ts'

/** The shelves on which the pool leaves a writer's bytes. Each is used again once they are written. */
export class ShelfStock {
  readonly #free: Shelf[] = []
  #lastBytes = 0

  /** Gives `fill` a shelf, with any content, that the last round would have fitted. */
  lend<Result>(fill: (shelf: Shelf) => Result): { result: Result; release: () => void } {
    const free = this.#free.pop()
    const fits = free && free.bytes.length >= this.#lastBytes
    const shelf = fits ? free : createShelves([Math.ceil(1.25 * this.#lastBytes)])[0]
    shelf.taken[0] = 0n
    const result = fill(shelf)
    this.#lastBytes = 8 * Number(shelf.taken[0])
    return { result, release: () => void this.#free.push(shelf) }
  }
}
