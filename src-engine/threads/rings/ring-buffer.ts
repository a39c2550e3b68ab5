import { Wakeup, type WaitOptions } from '../locks/wakeup.ts'
import { isShared, newSharedBuffer, requireInteger } from '../locks/words.ts'
import { copyElements, LINE_WORDS, type TypedArray, type TypedArrayType } from './typed-array.ts'

const WRITE = 0
const READ = LINE_WORDS
/** The word after each cursor: where its side last saw the other one. */
const SEEN = 1
const READABLE = 2 * LINE_WORDS
const WRITABLE = READABLE + 1
const HEADER_WORDS = 3 * LINE_WORDS

/**
 * A wait-free queue of numbers from one producer thread to one consumer thread. Elements become
 * visible only when a write is complete, so a killed producer leaves nothing half written.
 */
export class RingBuffer<
  Elements extends TypedArray = TypedArray,
  Storage extends ArrayBufferLike = SharedArrayBuffer,
> {
  readonly buffer: Storage
  readonly #header: Int32Array
  /** One element longer than the capacity, so that full and empty differ. */
  readonly #storage: Elements
  readonly #readable: Wakeup
  readonly #writable: Wakeup

  /** Both threads call this, with one buffer from `getStorageForCapacity`. A plain one serves one thread. */
  constructor(buffer: Storage, type: TypedArrayType<Elements>) {
    if (
      !(isShared(buffer) || buffer instanceof ArrayBuffer) ||
      buffer.byteLength <= 4 * HEADER_WORDS
    ) {
      throw new TypeError(
        `Expected the buffer of a RingBuffer, or one of over ${4 * HEADER_WORDS} bytes.`,
      )
    }
    this.buffer = buffer
    this.#header = new Int32Array(buffer, 0, HEADER_WORDS)
    const length = (buffer.byteLength - 4 * HEADER_WORDS) / type.BYTES_PER_ELEMENT
    this.#storage = new type(buffer as SharedArrayBuffer, 4 * HEADER_WORDS, length) as Elements
    this.#readable = new Wakeup(this.#header, READABLE)
    this.#writable = new Wakeup(this.#header, WRITABLE)
  }

  static getStorageForCapacity<Storage extends ArrayBufferLike = SharedArrayBuffer>(
    capacity: number,
    type: TypedArrayType<TypedArray>,
    storageType?: new (bytes: number) => Storage,
  ): Storage {
    if (!type?.BYTES_PER_ELEMENT) throw new TypeError('Expected a type such as Float32Array.')
    requireInteger('capacity', capacity, 0, 2 ** 30)
    const bytes = 4 * HEADER_WORDS + (capacity + 1) * type.BYTES_PER_ELEMENT
    return storageType ? new storageType(bytes) : (newSharedBuffer(bytes) as Storage)
  }

  /** The name of the element type, such as `Float32Array`. */
  type(): string {
    return this.#storage[Symbol.toStringTag]
  }

  capacity(): number {
    return this.#storage.length - 1
  }

  availableRead(): number {
    return this.#wrap(Atomics.load(this.#header, WRITE) - Atomics.load(this.#header, READ))
  }

  availableWrite(): number {
    return this.capacity() - this.availableRead()
  }

  /** @deprecated Use `availableRead`. */
  available_read(): number {
    return this.availableRead()
  }

  /** @deprecated Use `availableWrite`. */
  available_write(): number {
    return this.availableWrite()
  }

  empty(): boolean {
    return this.availableRead() === 0
  }

  full(): boolean {
    return this.availableWrite() === 0
  }

  /** Writes as many as fit of `length` elements from `offset` on, and returns how many. */
  push(elements: Elements, length: number = elements.length, offset: number = 0): number {
    const count = this.#grant(WRITE, Math.min(length, elements.length - offset))
    if (count <= 0) return 0
    const at = this.#header[WRITE]
    const first = Math.min(count, this.#storage.length - at)
    copyElements(elements, offset, this.#storage, at, first)
    if (first < count) copyElements(elements, offset + first, this.#storage, 0, count - first)
    return this.#advance(WRITE, count, this.#readable)
  }

  /** Reads up to `length` elements into `elements` from `offset` on, and returns how many. */
  pop(elements: Elements, length: number = elements.length, offset: number = 0): number {
    const count = this.#grant(READ, Math.min(length, elements.length - offset))
    if (count <= 0) return 0
    const at = this.#header[READ]
    const first = Math.min(count, this.#storage.length - at)
    copyElements(this.#storage, at, elements, offset, first)
    if (first < count) copyElements(this.#storage, 0, elements, offset + first, count - first)
    return this.#advance(READ, count, this.#writable)
  }

  /** Like `pop`, into a new array of as many elements as there were. */
  shift(length: number): Elements {
    const Type = this.#storage.constructor as new (length: number) => Elements
    return this.shiftAndCopy(new Type(Math.min(length, this.availableRead())))
  }

  /** Like `pop`, but returns the part of `elements` that was filled. */
  shiftAndCopy(elements: Elements): Elements {
    const count = this.pop(elements)
    return count === elements.length ? elements : (elements.subarray(0, count) as Elements)
  }

  getBuffer(): Storage {
    return this.buffer
  }

  getCapacity(): number {
    return this.capacity()
  }

  /** The same as `availableWrite`. */
  getAvailableSize(): number {
    return this.availableWrite()
  }

  /** The same as `availableRead`. */
  getOccupiedSize(): number {
    return this.availableRead()
  }

  /**
   * Views of up to `length` unread elements, after the first `offset` of them. The second view
   * holds those that wrapped around. Both stay valid until their elements are skipped or popped.
   */
  peek(length: number = Infinity, offset: number = 0): [first: Elements, second: Elements] {
    requireInteger('offset', offset, 0, 2 ** 30)
    const storage = this.#storage
    const count = Math.max(0, this.#grant(READ, offset + length) - offset)
    const at = (this.#header[READ] + offset) % storage.length
    const first = storage.subarray(at, at + count) as Elements
    return [first, storage.subarray(0, count - first.length) as Elements]
  }

  /** Drops up to `length` elements without reading them, and returns how many. */
  skip(length: number): number {
    const count = this.#grant(READ, length)
    return count <= 0 ? 0 : this.#advance(READ, count, this.#writable)
  }

  /** Lets `fill` write up to `amount` elements in place. It may return how many, if not all. */
  writeCallback(
    amount: number,
    fill: (first: Elements, second: Elements) => number | void,
  ): number {
    return this.writeCallbackWithOffset(amount, (storage, at, first, _, second) =>
      fill(storage.subarray(at, at + first) as Elements, storage.subarray(0, second) as Elements),
    )
  }

  /** Like `writeCallback`, but makes no views. */
  writeCallbackWithOffset(
    amount: number,
    fill: (
      storage: Elements,
      firstOffset: number,
      firstLength: number,
      secondOffset: number,
      secondLength: number,
    ) => number | void,
  ): number {
    const offered = this.#grant(WRITE, amount)
    if (offered <= 0) return 0
    const at = this.#header[WRITE]
    const first = Math.min(offered, this.#storage.length - at)
    const reported = fill(this.#storage, at, first, 0, offered - first)
    const count = typeof reported === 'number' ? reported : offered
    requireInteger('The count of elements written', count, 0, offered)
    return this.#advance(WRITE, count, this.#readable)
  }

  /** Blocks until there is something to pop. False on time-out, as are the three below. */
  waitToRead(timeoutMs?: number): boolean {
    return this.#readable.until(() => !this.empty(), timeoutMs)
  }

  waitToReadAsync(options?: WaitOptions): Promise<boolean> {
    return this.#readable.untilAsync(() => !this.empty(), options)
  }

  waitToWrite(timeoutMs?: number): boolean {
    return this.#writable.until(() => !this.full(), timeoutMs)
  }

  waitToWriteAsync(options?: WaitOptions): Promise<boolean> {
    return this.#writable.untilAsync(() => !this.full(), options)
  }

  /**
   * How many of `wanted` elements the side with this `cursor` may pass. It looks at the other cursor
   * only when the last look does not suffice, since each look costs both sides a cache miss.
   */
  #grant(cursor: number, wanted: number): number {
    const header = this.#header
    const from = header[cursor] + (cursor === WRITE ? 1 : 0)
    if (this.#wrap(header[cursor + SEEN] - from) < wanted) {
      header[cursor + SEEN] = Atomics.load(header, cursor === WRITE ? READ : WRITE)
    }
    return Math.min(wanted, this.#wrap(header[cursor + SEEN] - from)) | 0
  }

  #wrap(distance: number): number {
    return distance < 0 ? distance + this.#storage.length : distance
  }

  /** Only the calling side ever writes its `cursor`, so it may read that without `Atomics`. */
  #advance(cursor: number, count: number, other: Wakeup): number {
    const next = this.#header[cursor] + count
    const size = this.#storage.length
    Atomics.store(this.#header, cursor, next < size ? next : next - size)
    other.wake()
    return count
  }
}

/** A ring with storage of its own, which is shared unless `storageType` is `ArrayBuffer`. */
export function createRingBuffer<
  Elements extends TypedArray = Uint8Array,
  Storage extends ArrayBufferLike = SharedArrayBuffer,
>(
  capacity: number,
  type: TypedArrayType<Elements> = Uint8Array as never,
  storageType?: new (bytes: number) => Storage,
): RingBuffer<Elements, Storage> {
  return new RingBuffer(RingBuffer.getStorageForCapacity(capacity, type, storageType), type)
}
