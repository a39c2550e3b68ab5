import { fromPortableError } from '../messages.ts'
import {
  isFor,
  seal,
  TAG,
  unseal,
  type Operation,
  type RemoteReply,
  type RemoteRequest,
} from './remote-messages.ts'
import type { SetOptions } from './store.ts'

/** How long the parent may take to answer for the first time, before it is taken not to serve. */
const FIRST_ANSWER_MILLISECONDS = 10_000

/** Counts across stores, so that two connections to one never take each other's replies. */
let nextId = 0

/** `LOCKED` if a `set` gave up waiting for a thread that holds the key. */
type Done = (result: 'OK' | 'LOCKED') => void

/** A failure calls nothing, and rejects as it does without a callback. */
async function tell<Result>(
  answer: Promise<Result>,
  callback: ((result: Result) => void) | undefined,
): Promise<Result> {
  const result = await answer
  if (typeof callback === 'function') callback(result)
  return result
}

function ok(done: Done | undefined): (() => void) | undefined {
  return typeof done === 'function' ? () => done('OK') : undefined
}

/** In a forked or cluster process: the store of this name that the parent serves. */
export function connectStore<Value = unknown>(name: string = 'default'): RemoteStore<Value> {
  if (!process.send) throw new Error('This process has no IPC channel. Start it with fork().')
  return new RemoteStore(name)
}

/** Keeps the process alive only while it waits for an answer or listens to a key. */
export class RemoteStore<Value = unknown> {
  readonly name: string
  readonly #pending = new Map<number, { resolve(value: never): void; reject(error: Error): void }>()
  readonly #listeners = new Map<number, (value: Value | undefined) => void>()
  #served: Promise<unknown> | undefined

  constructor(name: string) {
    this.name = name
  }

  set(
    key: string,
    value: Value,
    options?: Pick<SetOptions, 'ttl'> | Done,
    done?: Done,
  ): Promise<boolean> {
    if (typeof options === 'function') return this.set(key, value, {}, options)
    const stored = this.#call<boolean>('set', [key, value, options ?? {}])
    return tell(stored, done && ((isStored) => done(isStored ? 'OK' : 'LOCKED')))
  }

  get(key: string, callback?: (value: Value | undefined) => void): Promise<Value | undefined> {
    return tell(this.#call('get', [key]), callback)
  }

  remove(key: string, done?: Done): Promise<boolean> {
    return tell(this.#call('remove', [key]), ok(done))
  }

  delete(pattern: string | RegExp): Promise<boolean> {
    return this.#call('delete', [pattern])
  }

  listKeys(pattern?: string | RegExp): Promise<string[]> {
    return this.#call('listKeys', [pattern])
  }

  /** Waits for the key's lock, and gives the id that releases it. */
  getLock(key: string, callback?: (lockId: string) => void): Promise<string> {
    return tell(this.#call('getLock', [key]), callback)
  }

  releaseLock(key: string, lockId: string, done?: Done): Promise<void> {
    return tell(this.#call('releaseLock', [key, lockId]), ok(done))
  }

  /** Holds the key's lock until `action` has settled. */
  async mutex<Result>(key: string, action: () => Result): Promise<Awaited<Result>> {
    const lockId = await this.getLock(key)
    try {
      return await action()
    } finally {
      await this.releaseLock(key, lockId)
    }
  }

  /** Resolves, once the parent is watching, to the function that stops listening. */
  async listen(key: string, listener: (value: Value | undefined) => void): Promise<() => void> {
    const id = nextId++
    this.#listeners.set(id, listener)
    const stop = (): void => {
      this.#listeners.delete(id)
      // It fails only when the parent is gone, and then nothing is left to stop.
      this.#call('unlisten', [id]).catch(() => {})
    }
    await this.#call('listen', [key], id).catch((error) => {
      stop()
      throw error
    })
    return stop
  }

  setLRU(key: string, value: Value, done?: Done): Promise<void> {
    return tell(this.#call('setLRU', [key, value]), ok(done))
  }

  getLRU(key: string, callback?: (value: Value | undefined) => void): Promise<Value | undefined> {
    return tell(this.#call('getLRU', [key]), callback)
  }

  removeLRU(key: string, done?: Done): Promise<void> {
    return tell(this.#call('removeLRU', [key]), ok(done))
  }

  async #call<Result>(operation: Operation, values: unknown[], id = nextId++): Promise<Result> {
    const request = { [TAG]: this.name, id, operation, parameters: seal(values) }
    await (this.#served ??= this.#probe())
    return this.#send(request)
  }

  /** A harmless first request, since a lock may rightly take any time to answer. */
  #probe(): Promise<unknown> {
    const timer = setTimeout(() => {
      this.#served = undefined
      this.#failAll(`The parent does not serve the store "${this.name}". Call serveStore there.`)
    }, FIRST_ANSWER_MILLISECONDS)
    const parameters = seal([-1])
    const answer = this.#send({ [TAG]: this.name, id: nextId++, operation: 'unlisten', parameters })
    return answer.finally(() => clearTimeout(timer))
  }

  #send<Result>(request: RemoteRequest): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#pending.set(request.id, { resolve, reject })
      this.#subscribe()
      process.send!(request, (error: Error | null) => error && this.#disconnected())
    })
  }

  readonly #receive = (message: unknown): void => {
    if (!isFor(this.name, message)) return
    const { id, value, error, change } = message as RemoteReply
    if (change) return this.#listeners.get(id)?.(unseal(value!) as Value)
    const pending = this.#pending.get(id)
    this.#pending.delete(id)
    this.#subscribe()
    if (error) pending?.reject(fromPortableError(error))
    else pending?.resolve(unseal(value!) as never)
  }

  readonly #disconnected = (): void => this.#failAll('The process that serves the store is gone.')

  #failAll(message: string): void {
    for (const { reject } of this.#pending.values()) reject(new Error(message))
    this.#pending.clear()
    this.#listeners.clear()
    this.#subscribe()
  }

  /** Node keeps a child alive for as long as it listens to its channel. */
  #subscribe(): void {
    process.off('message', this.#receive).off('disconnect', this.#disconnected)
    if (this.#pending.size + this.#listeners.size === 0) return
    process.on('message', this.#receive).on('disconnect', this.#disconnected)
  }
}
