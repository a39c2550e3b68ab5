import { Wakeup, type WaitOptions } from './wakeup.ts'
import { requireInteger, sharedWords } from './words.ts'

/** The round in the upper bits and its arrivals in the lower, so that both change as one. */
const STATE = 0
const COUNT = 1
const WAKEUP = 2

const ARRIVAL_BITS = 12
const ARRIVALS = (1 << ARRIVAL_BITS) - 1

/** Holds threads back until `count` of them have arrived, round after round. */
export class Barrier {
  readonly buffer: SharedArrayBuffer
  readonly count: number
  readonly #words: Int32Array
  readonly #wakeup: Wakeup

  constructor(count: number | SharedArrayBuffer) {
    const words = sharedWords(3, 'Barrier', typeof count === 'object' ? count : undefined)
    this.count = typeof count === 'object' ? words[COUNT] : count
    requireInteger('count', this.count, 1, ARRIVALS)
    words[COUNT] = this.count
    this.buffer = words.buffer
    this.#words = words
    this.#wakeup = new Wakeup(words, WAKEUP)
  }

  static attach(buffer: SharedArrayBuffer): Barrier {
    return new Barrier(buffer)
  }

  /** Arrivals in the current round. */
  get waiting(): number {
    return Atomics.load(this.#words, STATE) & ARRIVALS
  }

  /** False if the round did not fill within `timeoutMs`; the arrival is then taken back. */
  wait(timeoutMs: number = Infinity): boolean {
    const round = this.#arrive()
    return this.#wakeup.until(() => this.#isOver(round), timeoutMs) || !this.#withdraw(round)
  }

  async waitAsync(options?: WaitOptions): Promise<boolean> {
    options?.signal?.throwIfAborted()
    const round = this.#arrive()
    try {
      const passed = await this.#wakeup.untilAsync(() => this.#isOver(round), options)
      return passed || !this.#withdraw(round)
    } catch (error) {
      if (this.#withdraw(round)) throw error
      return true
    }
  }

  /** Returns the round that was joined. */
  #arrive(): number {
    for (;;) {
      const state = Atomics.load(this.#words, STATE)
      const last = (state & ARRIVALS) === this.count - 1
      if (!this.#change(state, (last ? state | ARRIVALS : state) + 1)) continue
      if (last) this.#wakeup.wake()
      return state >> ARRIVAL_BITS
    }
  }

  /** False if it is too late, because the round has filled. */
  #withdraw(round: number): boolean {
    for (;;) {
      const state = Atomics.load(this.#words, STATE)
      if (state >> ARRIVAL_BITS !== round) return false
      if (this.#change(state, state - 1)) return true
    }
  }

  #isOver(round: number): boolean {
    return Atomics.load(this.#words, STATE) >> ARRIVAL_BITS !== round
  }

  #change(from: number, to: number): boolean {
    return Atomics.compareExchange(this.#words, STATE, from, to) === from
  }
}
