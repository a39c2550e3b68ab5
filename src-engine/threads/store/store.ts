import { isAlive, threadMark } from '../locks/thread-mark.ts'
import type { WaitOptions } from '../locks/wakeup.ts'
import { Directory } from './directory.ts'
import { sharedHeap, type Heap } from './heap.ts'
import { keyMatcher } from './key-pattern.ts'
import { pack, unpack } from './packed.ts'

export interface SetOptions {
  /** Seconds until the key disappears. */
  readonly ttl?: number
  /** Does not wait for another thread's lock on the key. */
  readonly skipLock?: boolean
  /** Has no effect: values grow as needed. */
  readonly minBufferSize?: number
  /** Has no effect: no value is ever rewritten in place. */
  readonly immutable?: boolean
}

/** How long a call waits for a key that another thread has locked. */
const LOCK_MILLISECONDS = 1000

const stores = new Map<string, Store>()

/** The store of this name, which is the same on every thread of the process. */
export function createStore<Value = unknown>(name: string = 'default'): Store<Value> {
  if (!stores.has(name)) stores.set(name, new Store(name))
  return stores.get(name) as Store<Value>
}

/** Copies of values by key, in shared memory. A `set` is seen by all threads as soon as it returns. */
export class Store<Value = unknown> {
  readonly name: string
  readonly #heap: Heap = sharedHeap()
  readonly #values: Directory
  /** The holder's thread mark for each locked key. */
  readonly #locks: Directory
  /** Each looks whether its key has changed. */
  readonly #listeners = new Map<() => void, { key: string; stop: AbortController }>()
  #closed = false

  constructor(name: string) {
    this.name = name
    this.#values = this.#locked(() => Directory.named(`values/${name}`))
    this.#locks = this.#locked(() => Directory.named(`locks/${name}`))
  }

  /** False, with nothing changed, if another thread kept the key locked for a second. */
  set(key: string, value: Value, { ttl = Infinity, skipLock }: SetOptions = {}): boolean {
    if (!(ttl > 0)) throw new RangeError(`ttl must be a number of seconds above 0, not ${ttl}.`)
    const packed = pack(value)
    const write = (): void => this.#values.set(key, packed, Date.now() + 1000 * ttl)
    const done = this.#whenUnlocked(key, skipLock, write)
    if (done) this.#announce(key)
    return done
  }

  /** Waits up to a second for another thread's lock, and then reads the latest value anyway. */
  get(key: string, skipLock: boolean = false): Value | undefined {
    let packed
    const read = (): void => void (packed = this.#values.get(key))
    if (!this.#whenUnlocked(key, skipLock, read)) this.#locked(read)
    return unpack(packed) as Value | undefined
  }

  has(key: string): boolean {
    return this.#locked(() => this.#values.version(requireKey(key))) !== 0
  }

  /** Removes every key that a pattern matches, or else the one key. True if any was removed. */
  delete(pattern: string | RegExp): boolean {
    const keys = keyMatcher(pattern) ? this.listKeys(pattern) : [pattern as string]
    return keys.filter((key) => this.remove(key)).length > 0
  }

  /** Like `delete`, but never takes the key for a pattern. */
  remove(key: string, skipLock: boolean = false): boolean {
    let found = false
    this.#whenUnlocked(key, skipLock, () => (found = this.#values.delete(key)))
    if (found) this.#announce(key)
    return found
  }

  listKeys(pattern?: string | RegExp): string[] {
    const keys = this.#locked(() => this.#values.keys())
    if (pattern === undefined) return keys
    return keys.filter(keyMatcher(pattern) ?? ((key) => key === pattern))
  }

  clear(): void {
    this.#locked(() => this.#values.clear())
    this.#announce()
  }

  /** False on time-out, and at once if this thread holds the lock. A dead thread's lock is free. */
  lock(key: string, timeoutMs: number = LOCK_MILLISECONDS): boolean {
    if (this.#locked(() => this.#holderOf(requireKey(key))) === threadMark()) return false
    return this.#heap.changed.until(() => this.#takeLock(key), timeoutMs)
  }

  /** Waits without blocking, also behind another task of this thread. False on time-out. */
  lockAsync(key: string, options?: WaitOptions): Promise<boolean> {
    return this.#heap.changed.untilAsync(() => this.#takeLock(requireKey(key)), options)
  }

  /** False unless this thread held the lock. */
  release(key: string): boolean {
    if (this.#closed) return false
    const held = this.#locked(() => this.#holderOf(key) === threadMark() && this.#locks.delete(key))
    this.#heap.changed.wake()
    return held
  }

  /** Holds the key's lock until `action` has settled. */
  async mutex<Result>(key: string, action: () => Result): Promise<Awaited<Result>> {
    await this.lockAsync(key)
    try {
      return await action()
    } finally {
      this.release(key)
    }
  }

  /**
   * Calls `listener` with each new value of the key, or with undefined once it is gone. Of changes
   * that another thread makes in quick succession, only the last is sure to be reported. Returns
   * the function that stops listening; until then the thread stays alive.
   */
  listen(key: string, listener: (value: Value | undefined) => void): () => void {
    let seen = this.#locked(() => this.#values.version(requireKey(key)))
    const stop = new AbortController()
    const look = (): boolean => {
      this.#locked(() => {
        const version = this.#values.version(key)
        if (version === seen) return
        seen = version
        const packed = this.#values.get(key)
        queueMicrotask(() => stop.signal.aborted || listener(unpack(packed) as Value | undefined))
      })
      return false
    }
    this.#listeners.set(look, { key, stop })
    this.#heap.changed.untilAsync(look, stop).catch((error) => {
      if (!stop.signal.aborted) throw error
    })
    return () => {
      this.#listeners.delete(look)
      stop.abort()
    }
  }

  /** Ends this thread's use of the store, with its locks and listeners. The values stay. */
  close(): void {
    if (this.#closed) return
    for (const key of this.#locked(() => this.#locks.keys())) this.release(key)
    for (const { stop } of this.#listeners.values()) stop.abort()
    this.#closed = true
    stores.delete(this.name)
  }

  #locked<Result>(action: () => Result): Result {
    if (this.#closed) throw new Error(`The store "${this.name}" is closed on this thread.`)
    return this.#heap.locked(action)
  }

  /** Runs `action` at a moment when no other thread holds the key. False if none came. */
  #whenUnlocked(key: string, skipLock: boolean | undefined, action: () => unknown): boolean {
    requireKey(key)
    const attempt = (): boolean => {
      const holder = skipLock ? 0 : this.#holderOf(key)
      if (holder !== 0 && holder !== threadMark()) return false
      action()
      return true
    }
    return this.#heap.changed.until(() => this.#locked(attempt), LOCK_MILLISECONDS)
  }

  /** The mark of the living thread that holds the key, or 0. */
  #holderOf(key: string): number {
    const mark = Number(this.#locks.get(key) ?? 0)
    return mark === 0 || mark === threadMark() || isAlive(mark) ? mark : 0
  }

  #takeLock(key: string): boolean {
    return this.#locked(() => {
      if (this.#holderOf(key) !== 0) return false
      this.#locks.set(key, String(threadMark()))
      return true
    })
  }

  /** Without a key, any may have changed. */
  #announce(changed?: string): void {
    for (const [look, { key }] of this.#listeners) if ((changed ?? key) === key) look()
    this.#heap.changed.wake()
  }
}

function requireKey(key: string): string {
  if (typeof key !== 'string') throw new TypeError(`A key must be a string, not ${typeof key}.`)
  return key
}
