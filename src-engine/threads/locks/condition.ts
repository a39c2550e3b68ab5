import type { Mutex } from './mutex.ts'
import { Wakeup, type WaitOptions } from './wakeup.ts'
import { sharedWords } from './words.ts'

const SIGNALS = 0
const WAKEUP = 1

/** Lets a thread give up a mutex and sleep until told of a change. Wait in a loop that tests for it. */
export class Condition {
  readonly buffer: SharedArrayBuffer
  readonly #words: Int32Array
  readonly #wakeup: Wakeup

  constructor(buffer?: SharedArrayBuffer) {
    const words = sharedWords(2, 'Condition', buffer)
    this.buffer = words.buffer
    this.#words = words
    this.#wakeup = new Wakeup(words, WAKEUP)
  }

  static attach(buffer: SharedArrayBuffer): Condition {
    return new Condition(buffer)
  }

  /** False on time-out. The mutex is held again on return, either way. */
  wait(mutex: Mutex, timeoutMs: number = Infinity): boolean {
    const signalled = this.#wakeup.until(this.#leave(mutex), timeoutMs)
    mutex.lock()
    return signalled
  }

  /** The mutex is held again when the promise settles, also after an abort. */
  async waitAsync(mutex: Mutex, options?: WaitOptions): Promise<boolean> {
    const isSignalled = this.#leave(mutex)
    try {
      return await this.#wakeup.untilAsync(isSignalled, options)
    } finally {
      await mutex.lockAsync()
    }
  }

  /** Wakes at least one waiter. In fact it wakes all, so that none that is killed swallows it. */
  signal(): void {
    this.broadcast()
  }

  broadcast(): void {
    Atomics.add(this.#words, SIGNALS, 1)
    this.#wakeup.wake()
  }

  /** Unlocks, and returns the test for a signal given since. */
  #leave(mutex: Mutex): () => boolean {
    const signals = Atomics.load(this.#words, SIGNALS)
    mutex.unlock()
    return () => Atomics.load(this.#words, SIGNALS) !== signals
  }
}
