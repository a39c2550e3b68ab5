import { Mutex, MUTEX_WORDS } from './mutex.ts'
import type { WaitOptions } from './wakeup.ts'
import { sharedWords } from './words.ts'

/** Follows the words of the mutex, which shares the buffer. */
const DONE = MUTEX_WORDS

/**
 * Runs an action to its end once among all threads; the others wait for that. If the action throws
 * or its thread is killed, the next caller runs its own.
 */
export class Once {
  readonly buffer: SharedArrayBuffer
  readonly #words: Int32Array
  readonly #mutex: Mutex

  constructor(buffer?: SharedArrayBuffer) {
    const words = sharedWords(DONE + 1, 'Once', buffer)
    this.buffer = words.buffer
    this.#words = words
    this.#mutex = new Mutex(words.buffer)
  }

  static attach(buffer: SharedArrayBuffer): Once {
    return new Once(buffer)
  }

  get done(): boolean {
    return Atomics.load(this.#words, DONE) === 1
  }

  execute(action: () => void): void {
    if (!this.done) this.#mutex.withLock(() => this.#run(action))
  }

  /** False if another thread was still at it after `timeoutMs`. */
  tryExecute(action: () => void, timeoutMs: number = 0): boolean {
    if (this.done || !this.#mutex.tryLock(timeoutMs)) return this.done
    try {
      this.#run(action)
    } finally {
      this.#mutex.unlock()
    }
    return true
  }

  /** The action may be asynchronous. False on time-out. */
  async executeAsync(action: () => unknown, options?: WaitOptions): Promise<boolean> {
    if (this.done || !(await this.#mutex.lockAsync(options))) return this.done
    try {
      if (!this.done) await action()
      Atomics.store(this.#words, DONE, 1)
    } finally {
      this.#mutex.unlock()
    }
    return true
  }

  #run(action: () => void): void {
    if (!this.done) action()
    Atomics.store(this.#words, DONE, 1)
  }
}
