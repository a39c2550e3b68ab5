import type { ChildProcess } from 'node:child_process'
import cluster, { type Worker as ClusterWorker } from 'node:cluster'
import { randomUUID } from 'node:crypto'
import { LRUCache } from 'lru-cache'
import { toPortableError } from '../messages.ts'
import {
  isFor,
  seal,
  TAG,
  unseal,
  type Operation,
  type RemoteReply,
  type RemoteRequest,
  type Sealed,
} from './remote-messages.ts'
import type { SetOptions, Store } from './store.ts'

export interface LruOptions {
  /** Entries kept; the one used longest ago goes first. 10,000 by default. */
  readonly max?: number
  /** Milliseconds that an entry lasts. Five minutes by default. */
  readonly maxAge?: number
}

/** Opens a store to this process's cluster workers, and to any child given to `accept`. */
export function serveStore(store: Store, lru?: LruOptions): StoreServer {
  return new StoreServer(store, lru)
}

export class StoreServer {
  readonly #store: Store
  /** Ends the service of each process. */
  readonly #clients = new Map<ChildProcess, () => void>()
  /** For each key, the last request in line for its lock: processes get it in the order of asking. */
  readonly #lines = new Map<string, Promise<unknown>>()
  readonly #acceptWorker = (worker?: ClusterWorker): void => worker && this.accept(worker.process)
  #lru!: LRUCache<string, Sealed>

  constructor(store: Store, lru?: LruOptions) {
    this.#store = store
    this.setLRUOptions(lru)
    Object.values(cluster.workers ?? {}).forEach(this.#acceptWorker)
    cluster.on('fork', this.#acceptWorker)
  }

  /** Starts a new, empty cache. */
  setLRUOptions({ max = 10_000, maxAge = 300_000 }: LruOptions = {}): void {
    this.#lru = new LRUCache({ max, ttl: maxAge })
  }

  setLRU(key: string, value: unknown): void {
    this.#lru.set(key, seal(value))
  }

  getLRU(key: string): unknown {
    const sealed = this.#lru.get(key)
    return sealed && unseal(sealed)
  }

  removeLRU(key: string): void {
    this.#lru.delete(key)
  }

  /** Answers a child that has an IPC channel. Its locks and listeners end when that closes. */
  accept(child: ChildProcess): void {
    if (!child.send) throw new TypeError('The child has no IPC channel. Start it with fork().')
    if (this.#clients.has(child) || !child.connected) return
    const gone = new AbortController()
    const locks = new Map<string, string>()
    const listeners = new Map<number, () => void>()
    const store = this.#store
    // A failed send means that the child is going, which `leave` deals with.
    const send = (reply: Omit<RemoteReply, typeof TAG>): void =>
      void child.send({ [TAG]: store.name, ...reply }, () => {})

    // Nothing here may block the server, so locks bind only the processes that ask for them.
    const operations = (id: number): Record<Operation, (...parameters: never[]) => unknown> => ({
      set: (key: string, value: unknown, options: SetOptions) =>
        store.set(key, value, { ...options, skipLock: true }),
      get: (key: string) => store.get(key, true),
      remove: (key: string) => store.remove(key, true),
      delete: (pattern: string) =>
        store.listKeys(pattern).filter((key) => store.remove(key, true)).length > 0,
      listKeys: (pattern?: string) => store.listKeys(pattern),
      getLock: async (key: string) => {
        await this.#lockInTurn(key, gone.signal)
        if (gone.signal.aborted) return void store.release(key)
        return locks.set(key, randomUUID()).get(key)
      },
      releaseLock: (key: string, lockId: string) => {
        if (!locks.has(key) || locks.get(key) !== lockId) {
          throw new Error(`This process does not hold that lock on "${key}".`)
        }
        locks.delete(key)
        store.release(key)
      },
      listen: (key: string) => {
        const report = (value: unknown): void => send({ id, value: seal(value), change: true })
        listeners.set(id, store.listen(key, report))
      },
      unlisten: (listener: number) => {
        listeners.get(listener)?.()
        listeners.delete(listener)
      },
      setLRU: (key: string, value: unknown) => this.setLRU(key, value),
      getLRU: (key: string) => this.getLRU(key),
      removeLRU: (key: string) => this.removeLRU(key),
    })

    const answer = async (message: unknown): Promise<void> => {
      if (!isFor(store.name, message)) return
      const { id, operation, parameters } = message as RemoteRequest
      try {
        const value = await operations(id)[operation](...(unseal(parameters) as never[]))
        send({ id, value: seal(value) })
      } catch (error) {
        send({ id, error: toPortableError(error) })
      }
    }
    const leave = (): void => {
      gone.abort()
      child.off('message', answer).off('disconnect', leave)
      this.#clients.delete(child)
      for (const stop of listeners.values()) stop()
      for (const key of locks.keys()) store.release(key)
    }
    child.on('message', answer).on('disconnect', leave)
    this.#clients.set(child, leave)
  }

  close(): void {
    cluster.off('fork', this.#acceptWorker)
    for (const leave of this.#clients.values()) leave()
  }

  async #lockInTurn(key: string, signal: AbortSignal): Promise<void> {
    const lock = (): Promise<boolean> => this.#store.lockAsync(key, { signal })
    const turn = (this.#lines.get(key) ?? Promise.resolve()).then(lock, lock)
    this.#lines.set(key, turn)
    await turn.finally(() => this.#lines.get(key) === turn && this.#lines.delete(key))
  }
}
