import { requireHeap } from '../../runtime/heap-guard.ts'
import type { Cell } from './cells.ts'

/** Translates between a column's distinct values and their ids, which count from 0. */
export class StringIndexer {
  /** The value of each id. */
  readonly labels: readonly Cell[]
  #ids: Map<unknown, number> | undefined

  constructor(labels: Iterable<Cell>) {
    if (Array.isArray(labels)) requireHeap(8 * labels.length)
    this.labels = Object.freeze([...labels])
  }

  /** The value of an id, or `null` if there is no such id. */
  decode(id: number | null): Cell {
    return id === null ? null : (this.labels[id] ?? null)
  }

  /** The id of a value, or `null` if it has none. */
  encode(label: Cell): number | null {
    this.#ids ??= new Map(this.labels.map((known, id) => [known?.valueOf(), id]))
    return this.#ids.get(label?.valueOf()) ?? null
  }
}
