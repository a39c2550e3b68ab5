import { byteSize } from '../../columns/byte-size.ts'
import type { Table } from '../../columns/table.ts'
import { memoryInUse, memoryLimit, releaseMemory } from '../../runtime/memory.ts'

const MEGABYTE = 2 ** 20
/** Of a file as text, in one batch. */
const BYTES = { least: MEGABYTE, perThread: 32 * MEGABYTE, most: 256 * MEGABYTE }
/**
 * Shares of the memory that is free. A batch's table has pieces, dictionaries, its predecessor and
 * its output beside it, and the allocator keeps about half as much again as is ever in use.
 */
const SHARES = { table: 1 / 20, text: 1 / 4, garbage: 1 / 6 }
/** Half of any room beyond `ample` may be garbage, since collecting less often saves time. */
const GARBAGE_BYTES = { least: 8 * MEGABYTE, most: 256 * MEGABYTE, ample: 96 * MEGABYTE }

/** Sizes the batches of one pass by the memory that is free, and has their buffers collected. */
export class Pace {
  readonly #threads: number
  readonly #caution: number
  readonly #start = memoryInUse()
  /** The memory in use without garbage, as far as is known. */
  #floor = this.#start
  /** Bytes of table for each byte of text. It starts as for long texts. */
  #density = 2

  /** Batches are `caution` times smaller than usual. */
  constructor(threads: number, caution: number = 1) {
    this.#threads = threads
    this.#caution = caution
  }

  /** How much of a file, as text, the next batch takes. */
  get bytes(): number {
    const room = this.#room
    const fitting = Math.min(SHARES.text * room, (SHARES.table * room) / this.#density)
    const useful = Math.min(BYTES.perThread * Math.max(2, this.#threads), BYTES.most)
    return Math.floor(Math.max(BYTES.least, Math.min(fitting, useful)) / this.#caution)
  }

  /** False if what is kept from batch to batch has taken most of the memory that there was. */
  get hadRoom(): boolean {
    return 2 * this.#room > memoryLimit() - this.#start
  }

  /** Tells it what `bytes` of text came to. One light batch is not taken for the rule. */
  note({ vectors }: Table, bytes: number): void {
    this.#density = Math.max(byteSize(vectors) / Math.max(1, bytes), this.#density / 2)
  }

  /**
   * Call it between batches. Their buffers go only when every thread collects, and the guard would
   * ask for that at the limit itself, which leaves the allocator no slack.
   */
  sweep(): void {
    const used = memoryInUse()
    this.#floor = Math.min(this.#floor, used)
    const { least, most, ample } = GARBAGE_BYTES
    const allowed = Math.max(least, SHARES.garbage * this.#room, (this.#room - ample) / 2)
    if (used - this.#floor < Math.min(allowed, most)) return
    releaseMemory()
    this.#floor = memoryInUse()
  }

  get #room(): number {
    return Math.max(0, memoryLimit() - this.#floor)
  }
}
