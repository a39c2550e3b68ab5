import { sleep, sleepAsync } from './sleep.ts'

export interface WaitOptions {
  /** Gives up after this long. Without it the wait has no end. */
  readonly timeoutMs?: number
  readonly signal?: AbortSignal
}

/** The lowest bit of the word says that someone sleeps; the others count the wake-ups. */
const SLEEPING = 1

// A thread that is killed wakes nobody, so sleepers also look again unprompted, ever more seldom.
const FIRST_NAP_MILLISECONDS = 16
const LONGEST_NAP_MILLISECONDS = 512

// Being woken costs both threads a system call, so a blocking wait first tries a few more times.
// The pause lets the other side do several steps undisturbed, which is faster than one at a time.
const TRIES_AWAKE = 8
const PAUSE_MILLISECONDS = 0.004

/**
 * One shared word on which threads sleep until something that they test for has come true.
 * Every wait in the toolkit goes through here. Waking costs one load while nobody sleeps.
 */
export class Wakeup {
  readonly #words: Int32Array
  readonly #index: number
  readonly #sleeps = new Set<Promise<boolean>>()

  constructor(words: Int32Array, index: number) {
    this.#words = words
    this.#index = index
  }

  /** To be called after any change that could let a sleeper's attempt succeed. */
  wake(): void {
    const word = Atomics.load(this.#words, this.#index)
    if ((word & SLEEPING) === 0) return
    Atomics.compareExchange(this.#words, this.#index, word, word + 1)
    Atomics.notify(this.#words, this.#index)
  }

  /** Blocks until `attempt` returns true. False if the time ran out first. */
  until(attempt: () => boolean, timeoutMs: number = Infinity): boolean {
    if (attempt()) return true
    for (let tries = 0; tries < TRIES_AWAKE && timeoutMs > 0; tries++) {
      for (const end = performance.now() + PAUSE_MILLISECONDS; performance.now() < end;);
      if (attempt()) return true
    }
    for (const nap of naps(timeoutMs)) {
      const word = this.#announce()
      if (attempt()) return true
      sleep(this.#words, this.#index, word, nap)
      if (attempt()) return true
    }
    return false
  }

  /** Like `until`, without blocking. Rejects with the signal's reason when that is aborted. */
  async untilAsync(attempt: () => boolean, options: WaitOptions = {}): Promise<boolean> {
    const { timeoutMs = Infinity, signal } = options
    signal?.throwIfAborted()
    if (attempt()) return true
    const sleeping = this.#sleepAsync(attempt, timeoutMs, signal)
    this.#sleeps.add(sleeping)
    return sleeping.finally(() => this.#sleeps.delete(sleeping))
  }

  /** Resolves once the `untilAsync` calls now pending on this object have ended. */
  async settled(): Promise<void> {
    await Promise.allSettled(this.#sleeps)
  }

  async #sleepAsync(
    attempt: () => boolean,
    timeoutMs: number,
    signal: AbortSignal | undefined,
  ): Promise<boolean> {
    const interrupt = (): void => void Atomics.notify(this.#words, this.#index)
    signal?.addEventListener('abort', interrupt)
    // Node ends a thread whose only pending work is `Atomics.waitAsync`.
    const keepAlive = setInterval(() => {}, 2 ** 30)
    try {
      for (const nap of naps(timeoutMs)) {
        const word = this.#announce()
        if (attempt()) return true
        await sleepAsync(this.#words, this.#index, word, nap)
        signal?.throwIfAborted()
        if (attempt()) return true
      }
      return false
    } finally {
      clearInterval(keepAlive)
      signal?.removeEventListener('abort', interrupt)
    }
  }

  /** Comes before the last attempt, so that any change after that attempt alters the word. */
  #announce(): number {
    return Atomics.or(this.#words, this.#index, SLEEPING) | SLEEPING
  }
}

/** How long each sleep may last, until `timeoutMs` have passed. */
function* naps(timeoutMs: number): Generator<number> {
  const deadline = performance.now() + timeoutMs
  let nap = FIRST_NAP_MILLISECONDS
  for (let left = timeoutMs; left > 0; left = deadline - performance.now()) {
    yield Math.min(nap, left)
    nap = Math.min(2 * nap, LONGEST_NAP_MILLISECONDS)
  }
}
