import { bufferOf, copyInto, copyMemory } from '../runtime/copy-memory.ts'
import type { Arena } from './arena.ts'
import type { TextBlock } from './piece.ts'
import { copyBytes, viewOf } from './text-bytes.ts'

/** Texts laid end to end. */
export interface Texts {
  readonly count: number
  readonly bytes: Uint8Array
  /** Text `i` runs from `offsets[i]` to `offsets[i + 1]`; a missing one ends at `~offset`. */
  readonly offsets: Int32Array
}

export function startOf({ offsets }: Texts, index: number): number {
  const offset = offsets[index]
  return offset < 0 ? ~offset : offset
}

/** Copies the texts from number `first` on into shared memory. */
export function shareTexts(texts: Texts, first: number, arena: Arena): TextBlock {
  const start = startOf(texts, first)
  const bytes = texts.bytes.subarray(start, startOf(texts, texts.count))
  const ends = texts.offsets.subarray(first + 1, texts.count + 1)
  const block = shareBlock({ bytes, ends }, arena)
  if (start > 0) moveEnds(block.ends, start)
  return block
}

function moveEnds(ends: Int32Array, back: number): void {
  for (let i = 0; i < ends.length; i++) ends[i] += ends[i] < 0 ? back : -back
}

export function shareBlock(block: TextBlock, arena: Arena): TextBlock {
  const bytes = arena.texts.allocate(Uint8Array, block.bytes.length)
  const ends = arena.scratch.allocate(Int32Array, block.ends.length)
  copyMemory(block.bytes, 0, bytes.length, bufferOf(bytes), 0)
  copyMemory(block.ends, 0, ends.length, bufferOf(ends), 0)
  return { bytes, ends }
}

export class TextList implements Texts {
  count = 0
  byteLength = 0
  bytes: Uint8Array = new Uint8Array(256)
  offsets: Int32Array = new Int32Array(64)
  #view = viewOf(this.bytes)

  push(source: DataView, start: number, end: number): void {
    const length = end - start
    if (this.byteLength + length > this.bytes.length) this.#growBytes(length)
    copyBytes(source, start, this.#view, this.byteLength, length)
    this.#pushEnd((this.byteLength += length))
  }

  /** Adds texts that lie end to end. `ends` are their offsets in this list. */
  pushAll(bytes: Uint8Array, ends: Int32Array): void {
    if (this.byteLength + bytes.length > this.bytes.length) this.#growBytes(bytes.length)
    while (this.count + ends.length >= this.offsets.length) this.offsets = doubled(this.offsets)
    copyInto(this.bytes, bytes, this.byteLength)
    copyInto(this.offsets, ends, this.count + 1)
    this.byteLength += bytes.length
    this.count += ends.length
  }

  pushMissing(): void {
    this.#pushEnd(~this.byteLength)
  }

  /** Adds the last text again. */
  repeat(): void {
    if (this.offsets[this.count] < 0) this.pushMissing()
    else this.push(this.#view, startOf(this, this.count - 1), this.byteLength)
  }

  clear(): void {
    this.count = 0
    this.byteLength = 0
  }

  #pushEnd(end: number): void {
    if (++this.count === this.offsets.length) this.offsets = doubled(this.offsets)
    this.offsets[this.count] = end
  }

  #growBytes(extra: number): void {
    const bytes = new Uint8Array(Math.max(2 * this.bytes.length, this.byteLength + extra))
    bytes.set(this.bytes.subarray(0, this.byteLength))
    this.#view = viewOf((this.bytes = bytes))
  }
}

export function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length)
  larger.set(array)
  return larger
}
