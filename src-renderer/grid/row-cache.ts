import type { CellRange, RowWindow, Value } from '../host/protocol.ts'

export type FetchRows = (range: CellRange, signal: AbortSignal) => Promise<RowWindow>

export const BLOCK_ROWS = 64
/** A tile is one block of one column. This many cover some ten screens. */
const MOST_TILES = 2000
/** Rows fetched beyond each edge of the screen. */
const MARGIN_ROWS = 32

/**
 * The cells of one view that were seen lately. Reading never fetches, and one fetch runs at a time,
 * always for the place wanted last: a drag across millions of rows queues nothing.
 */
export class RowCache {
  readonly #fetch: FetchRows
  readonly #rowCount: number
  /** The least recently wanted come first. */
  readonly #tiles = new Map<string, readonly Value[]>()
  #wanted?: { readonly range: CellRange; readonly signal: AbortSignal; readonly onLoad: () => void }
  #fetching = false

  constructor(fetch: FetchRows, rowCount: number) {
    this.#fetch = fetch
    this.#rowCount = rowCount
  }

  /** The place that was wanted last. */
  get wanted(): CellRange | undefined {
    return this.#wanted?.range
  }

  /** `undefined` for a cell that has not arrived. */
  read(row: number, column: number): Value | undefined {
    return this.#tiles.get(tileKey(Math.floor(row / BLOCK_ROWS), column))?.[row % BLOCK_ROWS]
  }

  /** Fetches what is lacking in and around `range`, until `signal` aborts or another is wanted. */
  async want(range: CellRange, signal: AbortSignal, onLoad: () => void): Promise<void> {
    this.#wanted = { range, signal, onLoad }
    if (this.#fetching) return
    this.#fetching = true
    try {
      for (let gap = this.#nextGap(); gap; gap = this.#nextGap()) {
        const { signal: current } = this.#wanted
        try {
          this.#store(gap, await this.#fetch(gap, current))
          this.#wanted.onLoad()
        } catch (error) {
          if (!current.aborted) throw error
        }
      }
    } finally {
      this.#fetching = false
    }
  }

  /** The smallest run of blocks that holds every wanted tile which is not here. */
  #nextGap(): CellRange | undefined {
    if (!this.#wanted || this.#wanted.signal.aborted) return undefined
    const { from, to, columns } = this.#wanted.range
    const end = Math.min(this.#rowCount, to + MARGIN_ROWS)
    const blocks: number[] = []
    const lacking = new Set<number>()
    for (
      let block = Math.floor(Math.max(0, from - MARGIN_ROWS) / BLOCK_ROWS);
      block * BLOCK_ROWS < end;
      block++
    ) {
      for (const column of columns) {
        const key = tileKey(block, column)
        const tile = this.#tiles.get(key)
        if (tile) {
          this.#tiles.delete(key)
          this.#tiles.set(key, tile)
        } else {
          blocks.push(block)
          lacking.add(column)
        }
      }
    }
    if (blocks.length === 0) return undefined
    const last = Math.min(this.#rowCount, (blocks[blocks.length - 1] + 1) * BLOCK_ROWS)
    return { from: blocks[0] * BLOCK_ROWS, to: last, columns: [...lacking] }
  }

  #store({ from, to, columns }: CellRange, rows: RowWindow): void {
    columns.forEach((column, index) => {
      for (let row = from; row < to; row += BLOCK_ROWS) {
        this.#tiles.set(
          tileKey(row / BLOCK_ROWS, column),
          rows.columns[index].slice(row - from, row - from + BLOCK_ROWS),
        )
      }
    })
    for (const key of this.#tiles.keys()) {
      if (this.#tiles.size <= MOST_TILES) break
      this.#tiles.delete(key)
    }
  }
}

function tileKey(block: number, column: number): string {
  return `${block} ${column}`
}
