import type { CancelFlag } from './cancel-flag.ts'
import { Job } from './job.ts'
import type { JobHooks } from './job-hooks.ts'
import type { Kernel } from './kernel.ts'
import { fromPortableError, WorkerLostError } from './messages.ts'
import type { PoolThread } from './pool-thread.ts'

export interface RunOptions {
  /** Threads to use at most, the calling one included. */
  readonly threads?: number
  readonly cancel?: CancelFlag
  /** Called on the calling thread between morsels, with a share from 0 to 1. */
  readonly onProgress?: (share: number) => void
}

/** How often a waiting caller checks that the workers it waits for are still alive. */
const LIVENESS_MILLISECONDS = 50

let nextId = 0

/** The caller's side of one job, in small steps so that it can be driven blocking or not. */
export class KernelRun<Input, Result> {
  readonly #id = nextId++
  readonly #job: Job
  readonly #options: RunOptions
  readonly #hooks: JobHooks
  readonly #results: Result[]
  readonly #open: () => (morsel: number) => Result
  /** Invited workers that have not been heard from, by seat. */
  readonly #awaited = new Map<number, PoolThread>()
  #run: ((morsel: number) => Result) | undefined
  /** The morsel that `work` began, if the kernel gave a promise for it. Never rejects. */
  pending: Promise<void> | undefined
  #failure: { readonly error: unknown } | undefined

  /** Without `morsels`, call `admit` first. */
  constructor(
    kernel: Kernel<Input, Result>,
    input: Input,
    morsels: number | undefined,
    workers: readonly PoolThread[],
    options: RunOptions,
    hooks: JobHooks,
  ) {
    this.#hooks = hooks
    this.#job = Job.create(morsels ?? 0, workers.length, options.cancel, morsels === undefined)
    this.#options = options
    this.#results = Array.from({ length: morsels ?? 0 })
    this.#open = () => kernel.open(input)
    for (const [seat, worker] of workers.entries()) {
      worker.post({ id: this.#id, kernel: kernel.name, input, ticket: this.#job.ticket, seat })
      this.#awaited.set(seat, worker)
    }
  }

  /** Hands the workers morsels as they arrive. Each number is how many there are by then. */
  async admit(counts: AsyncIterable<number>): Promise<void> {
    try {
      for await (const count of counts) {
        if (this.#job.stopped) break
        this.#results.length = count
        this.#job.offer(count)
        this.#hooks.onPause?.()
      }
    } catch (error) {
      this.#fail(error)
    }
    this.#job.endArrivals()
  }

  /** Does one morsel on this thread. False when there was none left to claim. */
  work(): boolean {
    const morsel = this.#job.claim()
    if (morsel < 0) return false
    try {
      this.#run ??= this.#open()
      const result = this.#run(morsel)
      if (result instanceof Promise) {
        this.pending = result
          .then((value: Result) => this.#keep(morsel, value))
          .catch((error: unknown) => this.#fail(error))
      } else this.#keep(morsel, result)
    } catch (error) {
      this.#fail(error)
    }
    return true
  }

  /** Waits for the workers that are still at work. */
  gather(): void {
    for (let silent = false; !this.#collect(silent);) {
      silent = !this.#job.departures.tryAcquire(LIVENESS_MILLISECONDS)
    }
  }

  async gatherAsync(): Promise<void> {
    for (let silent = false; !this.#collect(silent);) {
      silent = !(await this.#job.departures.acquireAsync({ timeoutMs: LIVENESS_MILLISECONDS }))
    }
  }

  /** The results by morsel. Throws the first failure, or if the job was cancelled. */
  finish(): Result[] {
    this.#options.cancel?.throwIfCancelled()
    if (this.#failure) throw this.#failure.error
    return this.#results
  }

  #keep(morsel: number, result: Result): void {
    this.#results[morsel] = result
    this.#job.finishMorsel()
    this.#hooks.onPause?.()
    this.#options.onProgress?.(this.#job.progress)
  }

  /** Takes in the workers that are done. True when all are accounted for. */
  #collect(suspicious: boolean): boolean {
    this.#hooks.onPause?.()
    for (const [seat, worker] of this.#awaited) {
      if (!this.#job.closeSeat(seat)) {
        if (this.#job.isSeated(seat) && (!suspicious || worker.checkAlive())) continue
        this.#accept(worker)
      }
      this.#awaited.delete(seat)
    }
    return this.#awaited.size === 0
  }

  #accept(worker: PoolThread): void {
    const reply = worker.takeReply(this.#id)
    if (!reply) return this.#fail(new WorkerLostError())
    if (reply.error) return this.#fail(fromPortableError(reply.error))
    if (reply.note !== undefined) this.#hooks.onNote?.(reply.note as never)
    for (const [morsel, result] of reply.results) this.#results[morsel] = result as Result
  }

  #fail(error: unknown): void {
    this.#failure ??= { error }
    this.#job.stop()
  }
}
