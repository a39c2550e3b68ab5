import { isAlive, threadMark } from './thread-mark.ts'
import { Wakeup, type WaitOptions } from './wakeup.ts'
import { sharedWords } from './words.ts'

/** The holder's thread mark, or 0. */
const OWNER = 0
const ABANDONED = 1
const WAKEUP = 2
export const MUTEX_WORDS = 3

/** Tries made before sleeping, since most critical sections are shorter than a system call. */
const SPINS = 64

/** A lock that only its holder can unlock, and that passes on when its holder is killed. */
export class Mutex {
  readonly buffer: SharedArrayBuffer
  readonly #words: Int32Array
  readonly #wakeup: Wakeup

  constructor(buffer?: SharedArrayBuffer) {
    const words = sharedWords(MUTEX_WORDS, new.target.name, buffer)
    this.buffer = words.buffer
    this.#words = words
    this.#wakeup = new Wakeup(words, WAKEUP)
  }

  static attach(buffer: SharedArrayBuffer): Mutex {
    return new Mutex(buffer)
  }

  /** Whether this thread holds the lock. */
  get held(): boolean {
    return Atomics.load(this.#words, OWNER) === threadMark()
  }

  /** For the holder: true if it took over from a dead thread, whose work may be half done. */
  get abandoned(): boolean {
    return this.#words[ABANDONED] === 1
  }

  lock(): void {
    if (this.#take()) return
    if (this.held) throw new Error('This thread already holds the lock, so it would wait for ever.')
    this.tryLock(Infinity)
  }

  /** Takes the lock if it is free, or comes free within `timeoutMs`. */
  tryLock(timeoutMs: number = 0): boolean {
    return this.#wakeup.until(() => this.attempt(SPINS), timeoutMs)
  }

  /** Waits without blocking, also behind another task of this thread. False on time-out. */
  lockAsync(options?: WaitOptions): Promise<boolean> {
    return this.#wakeup.untilAsync(() => this.attempt(1), options)
  }

  unlock(): void {
    if (!this.held) throw new Error('This thread does not hold the lock.')
    this.#words[ABANDONED] = 0
    Atomics.store(this.#words, OWNER, 0)
    this.#wakeup.wake()
  }

  /** Holds the lock while `action`, which must be synchronous, runs. */
  withLock<Result>(action: () => Result): Result {
    this.lock()
    try {
      return action()
    } finally {
      this.unlock()
    }
  }

  /** Tries `spins` times, then takes the lock over if its holder is dead. */
  protected attempt(spins: number): boolean {
    for (let spin = 0; spin < spins; spin++) {
      if (Atomics.load(this.#words, OWNER) === 0 && this.#take()) return true
    }
    const owner = Atomics.load(this.#words, OWNER)
    if (owner === 0) return this.#take()
    if (isAlive(owner) || !this.#take(owner)) return false
    this.#words[ABANDONED] = 1
    return true
  }

  #take(from: number = 0): boolean {
    return Atomics.compareExchange(this.#words, OWNER, from, threadMark()) === from
  }
}
