import { newSharedBuffer, requireInteger, sharedWords } from '../locks/words.ts'
import { LINE_WORDS } from './typed-array.ts'

const SIZE = 0
const SLOT_SIZE = 1
const POSITION = 2
const HEADER_BYTES = 4 * LINE_WORDS

/**
 * A power-of-two number of equal slots in shared memory, and a position that only moves forward.
 * It wraps by masking and overwrites without asking: `Channel` adds who may use a slot when.
 */
export class SlotRing {
  readonly buffer: SharedArrayBuffer
  readonly slotSize: number
  readonly #header: Int32Array
  readonly #mask: number
  readonly #start: number
  readonly #stride: number
  readonly #views: DataView[] = []

  /** With `place`, the ring lies in a part of a larger buffer. */
  constructor(size: number, slotSize: number, place?: [SharedArrayBuffer, byteOffset: number]) {
    requireInteger('size', size, 1, 2 ** 28)
    requireInteger('slotSize', slotSize, 1, 2 ** 30)
    if (size & (size - 1)) throw new RangeError(`size must be a power of two, not ${size}.`)
    const [buffer, byteOffset] = place ?? [newSharedBuffer(SlotRing.bytesFor(size, slotSize)), 0]
    this.buffer = buffer
    this.slotSize = slotSize
    this.#header = new Int32Array(buffer, byteOffset, LINE_WORDS)
    this.#header.set([size, slotSize], SIZE)
    this.#mask = size - 1
    this.#start = byteOffset + HEADER_BYTES
    this.#stride = strideOf(slotSize)
  }

  static attach(buffer: SharedArrayBuffer): SlotRing {
    const header = sharedWords(LINE_WORDS, 'SlotRing', buffer)
    return new SlotRing(header[SIZE], header[SLOT_SIZE], [buffer, 0])
  }

  static bytesFor(size: number, slotSize: number): number {
    return HEADER_BYTES + size * strideOf(slotSize)
  }

  getRingSize(): number {
    return this.#mask + 1
  }

  /** How many slots have been claimed, modulo 2³². */
  getPosition(): number {
    return Atomics.load(this.#header, POSITION) >>> 0
  }

  /** The slot that the next claim gets. */
  getIndex(): number {
    return this.getPosition() & this.#mask
  }

  /** The next slot. No two threads get the same one within a lap. */
  claim(): DataView {
    return this.peek(Atomics.add(this.#header, POSITION, 1))
  }

  /** Moves the position from `from` to `to`, unless another thread has moved it first. */
  advance(from: number, to: number = from + 1): void {
    Atomics.compareExchange(this.#header, POSITION, from, to)
  }

  /** The slot at an index or position. Each slot's view is made once. */
  peek(index: number): DataView {
    const slot = index & this.#mask
    return (this.#views[slot] ??= new DataView(this.buffer, this.offsetOf(slot), this.slotSize))
  }

  /** Where in `buffer` the slot at an index or position starts: a multiple of 8. */
  offsetOf(index: number): number {
    return this.#start + (index & this.#mask) * this.#stride
  }
}

function strideOf(slotSize: number): number {
  return 8 * Math.ceil(slotSize / 8)
}
