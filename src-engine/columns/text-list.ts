import type { Arena } from './arena.ts'
import type { TextBlock } from './piece.ts'
import { copyBytes, viewOf } from './text-bytes.ts'

/** A growing list of texts in one thread's private memory. */
export class TextList {
  count = 0
  byteLength = 0
  view: DataView = new DataView(new ArrayBuffer(256))
  /** Text `i` runs from `offsets[i]` to `offsets[i + 1]`; a missing one ends at `~offset`. */
  offsets: Int32Array = new Int32Array(64)

  push(source: DataView, start: number, end: number): void {
    const length = end - start
    if (this.byteLength + length > this.view.byteLength) this.#growBytes(length)
    copyBytes(source, start, this.view, this.byteLength, length)
    this.#pushEnd((this.byteLength += length))
  }

  /** Adds a text for each start and end in `places`. A start of 0 is a missing value. */
  pushAll(source: DataView, places: Int32Array): void {
    for (let at = 0; at < places.length; at += 2) {
      if (places[at] === 0) this.pushMissing()
      else this.push(source, places[at], places[at + 1])
    }
  }

  pushMissing(): void {
    this.#pushEnd(~this.byteLength)
  }

  /** Adds the last text again. */
  repeat(): void {
    if (this.offsets[this.count] < 0) this.pushMissing()
    else this.push(this.view, this.#startOf(this.count - 1), this.byteLength)
  }

  clear(): void {
    this.count = 0
    this.byteLength = 0
  }

  /** Copies the texts from number `first` on into shared memory. */
  share(first: number, arena: Arena): TextBlock {
    const start = this.#startOf(first)
    const bytes = arena.texts.allocate(Uint8Array, this.byteLength - start)
    bytes.set(new Uint8Array(this.view.buffer, start, bytes.length))
    const ends = arena.scratch.allocate(Int32Array, this.count - first)
    for (let i = 0; i < ends.length; i++) {
      const end = this.offsets[first + i + 1]
      ends[i] = end < 0 ? end + start : end - start
    }
    return { bytes, ends }
  }

  #startOf(index: number): number {
    const offset = this.offsets[index]
    return offset < 0 ? ~offset : offset
  }

  #pushEnd(end: number): void {
    if (++this.count === this.offsets.length) this.offsets = doubled(this.offsets)
    this.offsets[this.count] = end
  }

  #growBytes(extra: number): void {
    const bytes = new Uint8Array(Math.max(2 * this.view.byteLength, this.byteLength + extra))
    bytes.set(new Uint8Array(this.view.buffer, 0, this.byteLength))
    this.view = viewOf(bytes)
  }
}

export function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length)
  larger.set(array)
  return larger
}
