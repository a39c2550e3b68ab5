import { isAlive, MARK_BITS, threadMark } from '../locks/thread-mark.ts'
import { SlotRing } from '../rings/slot-ring.ts'
import { copyElements, LINE_WORDS } from '../rings/typed-array.ts'

// The lane's own words. They are followed by its ring, whose position is the next one to write.
/** The next position to read. */
const HEAD = 0
const RECLAIMED = 1
/** A position that the head has reached. It spares senders a look at the receivers' cache line. */
const SEEN_HEAD = LINE_WORDS
const CONFLICTS = SEEN_HEAD + 1
const HEADER_BYTES = 8 * LINE_WORDS

// A slot is a state, a length and the message. The state is the mark of the thread that is writing
// the slot, or else this bit with the position that was last written there.
const WRITTEN = 1 << MARK_BITS
const SLOT_HEAD_BYTES = 8
/** The length of a slot whose writer gave up or died. */
const VOID = -1

/** What `claim` gives when there is no room. */
export const FULL = -1

export interface LaneShape {
  readonly slots: number
  readonly slotSize: number
  readonly sweepTimeoutMs: number
}

/**
 * One segment of a channel: a queue for any number of senders and receivers.
 *
 * A sender owns a slot from the one step that puts its mark there, and whoever comes next finishes
 * moving the position for it. A receiver copies first and then moves the head in one step, dropping
 * its copy if it lost the race. So only a sender can die holding something, and its mark shows it.
 */
export class Lane {
  readonly #shape: LaneShape
  readonly #header: Int32Array
  readonly #ring: SlotRing
  readonly #size: number
  readonly #words: Int32Array
  readonly #bytes: Uint8Array
  /** The position whose writer this thread last found unfinished, and when to look at its health. */
  #stalledAt = -1
  #sweepAt = 0

  constructor(buffer: SharedArrayBuffer, byteOffset: number, shape: LaneShape) {
    this.#shape = shape
    this.#size = ringSize(shape)
    this.#header = new Int32Array(buffer, byteOffset, HEADER_BYTES / 4)
    const slotBytes = SLOT_HEAD_BYTES + shape.slotSize
    this.#ring = new SlotRing(this.#size, slotBytes, [buffer, byteOffset + HEADER_BYTES])
    this.#words = new Int32Array(buffer)
    this.#bytes = new Uint8Array(buffer)
  }

  static bytesFor(shape: LaneShape): number {
    return HEADER_BYTES + SlotRing.bytesFor(ringSize(shape), SLOT_HEAD_BYTES + shape.slotSize)
  }

  /** Slots that are being written or wait to be read. */
  get used(): number {
    const head = Atomics.load(this.#header, HEAD)
    return Math.min((this.#ring.getPosition() - head) | 0, this.#shape.slots)
  }

  get counts(): { received: number; conflicts: number; reclaimed: number } {
    const count = (word: number): number => Atomics.load(this.#header, word) >>> 0
    return { received: count(HEAD), conflicts: count(CONFLICTS), reclaimed: count(RECLAIMED) }
  }

  /** Empties the lane and makes it count from `start`. Nobody may be using it meanwhile. */
  reset(start: number = 0): void {
    for (let position = start - this.#size; position < start; position++) {
      this.#words[this.#stateOf(position)] = written(position)
    }
    this.#ring.advance(this.#ring.getPosition(), start)
    this.#header.fill(0)
    this.#header[SEEN_HEAD] = start
    Atomics.store(this.#header, HEAD, start)
  }

  /** The position of a slot that this thread must now `publish` or `abandon`, or `FULL`. */
  claim(): number {
    const mark = threadMark()
    for (;;) {
      const position = this.#ring.getPosition()
      if (!this.#hasRoom(position)) return FULL
      const free = written(position - this.#size)
      const found = Atomics.compareExchange(this.#words, this.#stateOf(position), free, mark)
      this.#ring.advance(position)
      if (found === free) return position
      Atomics.add(this.#header, CONFLICTS, 1)
    }
  }

  /** Where the message of a claimed slot goes in the buffer. */
  payloadOf(position: number): number {
    return this.#ring.offsetOf(position) + SLOT_HEAD_BYTES
  }

  publish(position: number, length: number): void {
    const state = this.#stateOf(position)
    this.#words[state + 1] = length
    Atomics.store(this.#words, state, written(position))
  }

  abandon(position: number): void {
    this.publish(position, VOID)
  }

  /** A copy of the oldest message. Null if there is none, or its sender is still writing it. */
  take(): Uint8Array | null {
    for (;;) {
      const head = Atomics.load(this.#header, HEAD)
      const at = this.#stateOf(head)
      const state = Atomics.load(this.#words, at)
      if (state === written(head)) {
        const length = this.#words[at + 1]
        const message = length === VOID ? null : new Uint8Array(length)
        if (message) copyElements(this.#bytes, this.payloadOf(head), message, 0, length)
        if (!this.#pass(head)) Atomics.add(this.#header, CONFLICTS, 1)
        else if (message) return message
      } else if (Atomics.load(this.#header, HEAD) === head) {
        if (state & WRITTEN || !this.#reclaim(head, state)) return null
      }
    }
  }

  /** Throws if a slot is in a state that the protocol cannot produce. Safe while others work. */
  validate(): void {
    const first = Atomics.load(this.#header, HEAD)
    for (let step = 0; step < this.#size; step++) {
      const at = this.#stateOf(first + step)
      const head = Atomics.load(this.#header, HEAD)
      const state = Atomics.load(this.#words, at)
      const length = this.#words[at + 1]
      const span = (this.#ring.getPosition() - head) | 0
      // Counted from the oldest position that a slot can still show.
      const age = (state - head + this.#size) & (WRITTEN - 1)
      const inPlace = this.#stateOf(state) === at && age < span + this.#size
      const legal = state > 0 && (state < WRITTEN || inPlace)
      if (!legal || span < 0 || length < VOID || length > this.#shape.slotSize) {
        throw new Error(`The channel is corrupt: a slot has state ${state} and length ${length}.`)
      }
    }
  }

  /** Passes the slot at `head` if the thread with this mark has died in it. */
  #reclaim(head: number, mark: number): boolean {
    const now = performance.now()
    if (this.#stalledAt !== head >>> 0) {
      this.#stalledAt = head >>> 0
      this.#sweepAt = now + this.#shape.sweepTimeoutMs
    }
    if (now < this.#sweepAt) return false
    this.#sweepAt = now + this.#shape.sweepTimeoutMs
    if (isAlive(mark)) return false
    // Taken over like a lock, so that a receiver which dies here is reclaimed in its turn. The
    // head is read after the death is known: the mark cannot then belong to a later lap.
    if (Atomics.load(this.#header, HEAD) !== head) return true
    if (Atomics.compareExchange(this.#words, this.#stateOf(head), mark, threadMark()) === mark) {
      this.#ring.advance(head)
      this.abandon(head)
      Atomics.add(this.#header, RECLAIMED, 1)
    }
    return true
  }

  #hasRoom(position: number): boolean {
    if (((position - this.#header[SEEN_HEAD]) | 0) < this.#shape.slots) return true
    const head = (this.#header[SEEN_HEAD] = Atomics.load(this.#header, HEAD))
    return ((position - head) | 0) < this.#shape.slots
  }

  #pass(head: number): boolean {
    return Atomics.compareExchange(this.#header, HEAD, head, head + 1) === head
  }

  #stateOf(position: number): number {
    return this.#ring.offsetOf(position) >> 2
  }
}

function written(position: number): number {
  return WRITTEN | (position & (WRITTEN - 1))
}

function ringSize({ slots }: LaneShape): number {
  return 2 ** (32 - Math.clz32(slots - 1))
}
