import { Wakeup, type WaitOptions } from './wakeup.ts'
import { requireInteger, sharedWords } from './words.ts'

const PERMITS = 0
const WAKEUP = 1
export const SEMAPHORE_WORDS = 2

const MAX_PERMITS = 2 ** 31 - 1

/** Counts permits. They have no owner: any thread may release one, and a killed one keeps its own. */
export class Semaphore {
  readonly buffer: SharedArrayBuffer
  readonly #words: Int32Array
  readonly #wakeup: Wakeup

  constructor(permits: number | SharedArrayBuffer = 1) {
    const words = sharedWords(
      SEMAPHORE_WORDS,
      'Semaphore',
      typeof permits === 'number' ? undefined : permits,
    )
    if (typeof permits === 'number') {
      requireInteger('permits', permits, 0, MAX_PERMITS)
      words[PERMITS] = permits
    }
    this.buffer = words.buffer
    this.#words = words
    this.#wakeup = new Wakeup(words, WAKEUP)
  }

  static attach(buffer: SharedArrayBuffer): Semaphore {
    return new Semaphore(buffer)
  }

  get available(): number {
    return Atomics.load(this.#words, PERMITS)
  }

  acquire(): void {
    this.tryAcquire(Infinity)
  }

  /** Takes a permit if there is one, or one comes within `timeoutMs`. */
  tryAcquire(timeoutMs: number = 0): boolean {
    return this.#wakeup.until(this.#take, timeoutMs)
  }

  /** False on time-out. */
  acquireAsync(options?: WaitOptions): Promise<boolean> {
    return this.#wakeup.untilAsync(this.#take, options)
  }

  release(count: number = 1): void {
    requireInteger('count', count, 0, MAX_PERMITS - this.available)
    Atomics.add(this.#words, PERMITS, count)
    this.#wakeup.wake()
  }

  readonly #take = (): boolean => {
    for (let permits; (permits = this.available) > 0;) {
      if (Atomics.compareExchange(this.#words, PERMITS, permits, permits - 1) === permits)
        return true
    }
    return false
  }
}
