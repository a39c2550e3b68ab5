import { LIMITS } from '../limits.ts'
import type { Source } from '../read-options.ts'
import { readRange } from '../source/read-range.ts'
import { caught, Fault } from './fault.ts'
import { skipSpace } from './scan.ts'

const WINDOW_BYTES = 1 << 16

/** One of the functions of `scan.ts`. */
type Scan = (bytes: Uint8Array, at: number) => number

/** Reads tokens at any position in the file through a small buffer. */
export class Window {
  readonly #source: Source
  #bytes = Buffer.alloc(1)
  #start = 0
  #length = 0

  constructor(source: Source) {
    this.#source = source
  }

  /** Zero at the end of the source. */
  byteAt(position: number): number {
    this.#reach(position)
    return this.#bytes[position - this.#start]
  }

  /** Bytes that were just scanned, valid until the next call. */
  slice(start: number, end: number): Buffer {
    return this.#bytes.subarray(start - this.#start, end - this.#start)
  }

  skipSpace(position: number): number {
    for (;;) {
      this.#reach(position)
      const at = skipSpace(this.#bytes, position - this.#start)
      position = this.#start + at
      if (at < this.#length || position === this.#source.end) return position
    }
  }

  /** The end of the token at `position`. */
  skip(position: number, scan: Scan): number {
    const end = this.skipWithin(position, scan, LIMITS.cellBytes)
    if (end >= 0) return end
    const cutOff = position + this.#length === this.#source.end
    throw cutOff ? new Fault('value', this.#source.end) : new Fault('cell', position)
  }

  /** The same, or -1 if the token runs well past `size` bytes, or past a partial source. */
  skipWithin(position: number, scan: Scan, size: number): number {
    this.#reach(position)
    let end = this.#attempt(position, scan)
    for (let loaded = WINDOW_BYTES; end < 0 && loaded <= 2 * size; loaded *= 2) {
      this.#load(position, loaded)
      end = this.#attempt(position, scan)
      if (this.#length < loaded) break
    }
    return end
  }

  #attempt(position: number, scan: Scan): number {
    const end = this.#start + this.#length
    const more = end < this.#source.end
    try {
      const after = this.#start + scan(this.#bytes, position - this.#start)
      return more && after >= end ? -1 : after
    } catch (error) {
      const { kind, at } = caught(error, this.#start)
      if (at >= end && (more || this.#source.partial)) return -1
      throw new Fault(kind, at)
    }
  }

  #reach(position: number): void {
    if (position < this.#start || position >= this.#start + this.#length) {
      this.#load(position, WINDOW_BYTES)
    }
  }

  #load(start: number, size: number): void {
    this.#start = start
    this.#length = Math.min(size, this.#source.end - start)
    if (this.#bytes.length <= this.#length) this.#bytes = Buffer.allocUnsafe(this.#length + 1)
    readRange(this.#source, start, start + this.#length, this.#bytes)
    this.#bytes[this.#length] = 0
  }
}
