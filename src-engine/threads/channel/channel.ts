import { Wakeup, type WaitOptions } from '../locks/wakeup.ts'
import { requireInteger } from '../locks/words.ts'
import { copierInto } from '../rings/typed-array.ts'
import { FULL, type Lane } from './lane.ts'
import {
  allocateChannel,
  CLOSED,
  ERRORS,
  lanesOf,
  READABLE,
  shapeOf,
  WRITABLE,
  type ChannelOptions,
  type ChannelShape,
} from './layout.ts'

export interface ChannelStats {
  /** Of all segments together. */
  readonly slots: number
  readonly used: number
  readonly free: number
  /** Slots that receivers have emptied, modulo 2³² in each segment. */
  readonly received: number
  /** Messages that were too long, or were not JSON where that was expected. */
  readonly errors: number
  /** Races for a slot that a thread lost, and repeated. */
  readonly conflicts: number
  /** Slots taken back from dead senders. */
  readonly reclaimed: number
}

export function createChannel(options: ChannelOptions): {
  channel: Channel
  buffer: SharedArrayBuffer
} {
  const buffer = allocateChannel(options)
  return { channel: new Channel(buffer), buffer }
}

export function attachChannel(buffer: SharedArrayBuffer): Channel {
  return new Channel(buffer)
}

// Made when needed, since an audio worklet has neither.
let encoder: InstanceType<typeof TextEncoder> | undefined
let decoder: InstanceType<typeof TextDecoder> | undefined

const bytesOfJson = (value: unknown): Uint8Array =>
  (encoder ??= new TextEncoder()).encode(JSON.stringify(value))

/** A lock-free queue of byte messages. Those sent with one `producerId` arrive in order. */
export class Channel {
  readonly buffer: SharedArrayBuffer
  readonly #shape: ChannelShape
  readonly #words: Int32Array
  readonly #copy: (payload: ArrayBufferView, byteOffset: number) => void
  readonly #lanes: Lane[]
  readonly #readable: Wakeup
  readonly #writable: Wakeup
  /** Lanes are read in turn, so that none is starved. */
  #nextLane = 0
  #closedHere = false

  constructor(buffer: SharedArrayBuffer) {
    this.#shape = shapeOf(buffer)
    this.buffer = buffer
    this.#words = new Int32Array(buffer)
    this.#copy = copierInto(buffer)
    this.#lanes = lanesOf(buffer, this.#shape)
    this.#readable = new Wakeup(this.#words, READABLE)
    this.#writable = new Wakeup(this.#words, WRITABLE)
  }

  /** Whether any thread has closed it. */
  get closed(): boolean {
    return Atomics.load(this.#words, CLOSED) !== 0
  }

  /** Throws if the channel is full or closed, or the message too long. */
  send(payload: ArrayBufferView, producerId?: number): boolean {
    if (this.#put(payload, this.#lengthOf(payload), producerId)) return true
    throw new Error(`The channel is ${this.closed ? 'closed' : 'full'}.`)
  }

  /** False where `send` would throw. */
  trySend(payload: ArrayBufferView, producerId?: number): boolean {
    const length = this.#measure(payload)
    return length >= 0 && this.#put(payload, length, producerId)
  }

  /** Like `trySend`, but `fill` writes straight into the slot and returns the message's length. */
  sendInPlace(fill: (slot: Uint8Array) => number, producerId?: number): boolean {
    const lane = this.#laneOf(producerId)
    const position = this.#claim(lane)
    if (position === FULL) return false
    const { slotSize } = this.#shape
    try {
      const length = fill(new Uint8Array(this.buffer, lane.payloadOf(position), slotSize))
      requireInteger("The message's length", length, 0, slotSize)
      lane.publish(position, length)
      return true
    } catch (error) {
      lane.abandon(position)
      throw error
    } finally {
      this.#readable.wake()
    }
  }

  /** Blocks until there is room. False on time-out, or if the channel is closed. */
  sendBlocking(payload: ArrayBufferView, producerId?: number, timeoutMs?: number): boolean {
    if (this.#put(payload, this.#lengthOf(payload), producerId)) return true
    let sent = false
    this.#writable.until(() => (sent = this.trySend(payload, producerId)) || this.closed, timeoutMs)
    return sent
  }

  /** Like `sendBlocking`. Await each call before the next, where their order matters. */
  async sendAsync(
    payload: ArrayBufferView,
    producerId?: number,
    options?: WaitOptions,
  ): Promise<boolean> {
    this.#lengthOf(payload)
    let sent = false
    const attempt = (): boolean => (sent = this.trySend(payload, producerId)) || this.closed
    await this.#writable.untilAsync(attempt, options)
    return sent
  }

  sendJSON(value: unknown, producerId?: number): boolean {
    return this.send(bytesOfJson(value), producerId)
  }

  trySendJSON(value: unknown, producerId?: number): boolean {
    return this.trySend(bytesOfJson(value), producerId)
  }

  /** The next message, or null if there is none now. */
  recv(): Uint8Array | null {
    if (this.#closedHere) return null
    const lanes = this.#lanes
    for (let tried = 0; tried < lanes.length; tried++) {
      const lane = lanes[this.#nextLane]
      if (++this.#nextLane === lanes.length) this.#nextLane = 0
      const message = lane.take()
      if (message === null) continue
      this.#writable.wake()
      return message
    }
    return null
  }

  tryRecv(): Uint8Array | null {
    return this.recv()
  }

  /** Blocks until a message comes. Null on time-out, or once the channel is closed and empty. */
  recvBlocking(timeoutMs?: number): Uint8Array | null {
    let message = this.recv()
    if (message) return message
    this.#readable.until(() => (message = this.recv()) !== null || this.#isOver(), timeoutMs)
    return message
  }

  /** Like `recvBlocking`. */
  async recvAsync(options?: WaitOptions): Promise<Uint8Array | null> {
    let message: Uint8Array | null = null
    const attempt = (): boolean => (message = this.recv()) !== null || this.#isOver()
    await this.#readable.untilAsync(attempt, options)
    return message
  }

  /** Null if there is no message, or it is not JSON. */
  recvJSON(): unknown {
    const message = this.recv()
    try {
      return message && JSON.parse((decoder ??= new TextDecoder()).decode(message))
    } catch {
      Atomics.add(this.#words, ERRORS, 1)
      return null
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
    for (let message; (message = this.recv() ?? (await this.recvAsync()));) yield message
  }

  /** Whether a `send` with this id would find no room. Without an id: whether any `send` would. */
  full(producerId?: number): boolean {
    const lanes = producerId === undefined ? this.#lanes : [this.#laneOf(producerId)]
    return lanes.some((lane) => lane.used === this.#shape.slots)
  }

  empty(): boolean {
    return this.#lanes.every((lane) => lane.used === 0)
  }

  /** Nobody can send any more. This handle stops at once; the others may read what is left. */
  close(): void {
    this.#closedHere = true
    Atomics.store(this.#words, CLOSED, 1)
    this.#readable.wake()
    this.#writable.wake()
  }

  /** Also lets the calls that are waiting on this handle settle. */
  async closeAsync(): Promise<void> {
    this.close()
    await Promise.all([this.#readable.settled(), this.#writable.settled()])
  }

  /** Empties and reopens the channel, and zeroes its counts. No thread may be in a call on it. */
  reset(): void {
    for (const lane of this.#lanes) lane.reset()
    this.#closedHere = false
    Atomics.store(this.#words, ERRORS, 0)
    Atomics.store(this.#words, CLOSED, 0)
    this.#writable.wake()
  }

  stats(): ChannelStats {
    const sum = (count: (lane: Lane) => number): number =>
      this.#lanes.reduce((total, lane) => total + count(lane), 0)
    const slots = this.#shape.slots * this.#shape.segments
    const used = sum((lane) => lane.used)
    return {
      slots,
      used,
      free: slots - used,
      received: sum((lane) => lane.counts.received),
      errors: Atomics.load(this.#words, ERRORS),
      conflicts: sum((lane) => lane.counts.conflicts),
      reclaimed: sum((lane) => lane.counts.reclaimed),
    }
  }

  info(): string {
    const { mode, slots, slotSize, segments } = this.#shape
    return `Channel: mode=${mode}, slots=${slots}, slotSize=${slotSize}, segments=${segments}`
  }

  /** Throws if something other than the channel has written to its buffer. */
  validate(): void {
    shapeOf(this.buffer)
    for (const lane of this.#lanes) lane.validate()
  }

  #laneOf(producerId: number = 0): Lane {
    return this.#lanes[producerId ? (producerId >>> 0) % this.#lanes.length : 0]
  }

  #put(payload: ArrayBufferView, length: number, producerId: number | undefined): boolean {
    const lane = this.#laneOf(producerId)
    const position = this.#claim(lane)
    if (position === FULL) return false
    // An empty view may be a detached one, which cannot be copied from.
    if (length > 0) this.#copy(payload, lane.payloadOf(position))
    lane.publish(position, length)
    this.#readable.wake()
    return true
  }

  /** Looks for a close again after claiming, so that no message lands after its receivers left. */
  #claim(lane: Lane): number {
    if (this.#words[CLOSED] !== 0) return FULL
    const position = lane.claim()
    if (position === FULL || !this.closed) return position
    lane.abandon(position)
    this.#readable.wake()
    return FULL
  }

  #isOver(): boolean {
    return this.#closedHere || (this.closed && this.empty())
  }

  /** The payload's length in bytes, or -1 if it cannot be sent. */
  #measure(payload: ArrayBufferView): number {
    const length = ArrayBuffer.isView(payload) ? payload.byteLength : Infinity
    if (length <= this.#shape.slotSize) return length
    Atomics.add(this.#words, ERRORS, 1)
    return -1
  }

  /** Throws if the payload cannot be sent. */
  #lengthOf(payload: ArrayBufferView): number {
    const length = this.#measure(payload)
    if (length >= 0) return length
    if (!ArrayBuffer.isView(payload)) throw new TypeError('Expected a typed array or a DataView.')
    const { slotSize } = this.#shape
    throw new RangeError(`A payload of ${payload.byteLength} bytes is too large for ${slotSize}.`)
  }
}
