import os from 'node:os'
import { setImmediate } from 'node:timers/promises'
import { CancelledError } from './cancel-flag.ts'
import type { JobHooks } from './job-hooks.ts'
import type { Kernel } from './kernel.ts'
import { KernelRun, type RunOptions } from './kernel-run.ts'
import { requireInteger } from './locks/words.ts'
import { PoolThread } from './pool-thread.ts'
import type { TypedArray } from './rings/typed-array.ts'
import { scriptUrl } from './script-url.ts'
import { argumentUseOn } from './tasks/argument-use.ts'
import type { DataType } from './tasks/data-type.ts'
import { join, split, type MapOptions } from './tasks/map.ts'
import type { Mappable, Part } from './tasks/map-part.ts'
import { Memo, memoKey } from './tasks/memo.ts'
import { runParts } from './tasks/run-parts.ts'
import { sourceOf, type TaskContext, type TaskRequest } from './tasks/run-task.ts'
import {
  LocalRunner,
  TaskQueue,
  type Runner,
  type SubmitOptions,
  type TaskTiming,
} from './tasks/task-queue.ts'

export interface ThreadPoolOptions {
  /** Workers to start at most, as they are needed; by default one a core. 0 uses the caller. */
  readonly threads?: number
  /** False ends a worker as soon as no task waits for it. */
  readonly persistent?: boolean
  /** Called after each task. */
  readonly onTiming?: (timing: TaskTiming) => void
  /** A module that calls `serveKernels`. Only `run` and `runAsync` need one. */
  readonly script?: URL
  /** Ends all but `keep` workers once the pool has had no work for `afterMs`. */
  readonly retire?: { readonly afterMs: number; readonly keep: number }
  /** Asked before workers are started: how many there may be just now. */
  readonly affordableWorkers?: () => number
  readonly hooks?: JobHooks
}

export interface PoolStats {
  /** Workers that exist now. */
  readonly threads: number
  readonly running: number
  readonly queued: number
  readonly completed: number
  readonly failed: number
  /** Of all finished tasks together. */
  readonly waitMs: number
  readonly runMs: number
}

/** After a worker could not start, kernels make do with the others for this long. */
const RETRY_MILLISECONDS = 30_000

/** What `map` gives when each part gives a `Result`. */
type Joined<Result> = Result extends TypedArray | unknown[] ? Result : Result[]

/** Workers that run submitted functions, and kernels together with the calling thread. */
export class ThreadPool {
  readonly #size: number
  readonly #script: URL
  readonly #queue: TaskQueue
  readonly #local = new LocalRunner()
  readonly #memo = new Memo()
  #workers: PoolThread[] = []
  readonly #options: ThreadPoolOptions
  #closed = false
  #openRuns = 0
  #retirement: NodeJS.Timeout | undefined
  #retryAt = 0

  constructor(options: ThreadPoolOptions = {}) {
    const { threads = os.availableParallelism?.() ?? os.cpus().length, persistent = true } = options
    requireInteger('threads', threads, 0, 4096)
    this.#size = threads
    this.#options = options
    this.#script = options.script ?? scriptUrl('task-worker')
    const rest = (runner: Runner): void => {
      if (!persistent && runner instanceof PoolThread && !runner.busy) runner.stop()
      this.#postponeRetirement()
    }
    this.#queue = new TaskQueue({ take: () => this.#freeRunner(), rest }, options.onTiming)
  }

  /** Calls `action(data)` on a worker. It is sent as text, so it cannot use variables around it. */
  async submit<Result, Data = undefined>(
    action: (data: Data, context: TaskContext) => Result,
    data?: Data,
    options: SubmitOptions = {},
  ): Promise<Awaited<Result>> {
    return (await this.#add({ source: sourceOf(action), data }, options)) as Awaited<Result>
  }

  /** With a `dataType`, the results come back in a typed array of that kind. */
  map<Data = undefined>(
    array: Mappable,
    // oxlint-disable-next-line typescript/no-explicit-any -- an element or a part, as the function shows
    action: (elementOrPart: any, index: number, data: Data) => unknown,
    options: MapOptions<Data> & { readonly dataType: DataType; readonly aggregate?: true },
  ): Promise<TypedArray>
  map<Element, Result, Data = undefined>(
    array: readonly Element[],
    action: (element: Element, index: number, data: Data) => Result,
    options: MapOptions<Data> & { readonly each: 'element'; readonly aggregate?: true },
  ): Promise<Awaited<Result>[]>
  /** Calls `action` on each element, in parallel. Numbers come back in an array of the same type. */
  map<Elements extends TypedArray, Result, Data = undefined>(
    array: Elements,
    action: (element: Elements[number], index: number, data: Data) => Result,
    options: MapOptions<Data> & { readonly each: 'element'; readonly aggregate?: true },
  ): Promise<Awaited<Result> extends number | bigint | boolean ? Elements : ArrayLike<unknown>>
  /** Cuts `array` into parts, calls `action` on each in parallel, and joins the results in order. */
  map<Elements extends Mappable, Result, Data = undefined>(
    array: Elements,
    action: (part: Elements, offset: number, data: Data) => Result,
    options: MapOptions<Data> & { readonly aggregate: false },
  ): Promise<Awaited<Result>[]>
  map<Elements extends Mappable, Result, Data = undefined>(
    array: Elements,
    action: (part: Elements, offset: number, data: Data) => Result,
    options?: MapOptions<Data>,
  ): Promise<Joined<Awaited<Result>>>
  async map(array: Mappable, action: unknown, options: MapOptions = {}): Promise<unknown> {
    const { threads = Math.max(1, this.#size), signal } = options
    const source = sourceOf(action)
    const cut = (): Part[] => split(array, threads, options)
    const parts = cut()
    const key = options.memoize && !this.#closed ? memoKey(source, array, options) : undefined
    signal?.throwIfAborted()
    const remembered = key && this.#memo.get(key)
    if (remembered) return remembered
    const add = (request: TaskRequest, submit: SubmitOptions) => this.#add(request, submit)
    const each = options.each ?? (Array.isArray(array) ? argumentUseOn(source, array) : undefined)
    const result = join(await runParts(add, source, parts, cut, { ...options, each }), options)
    if (key) await this.#memo.set(key, result)
    return result
  }

  /** Runs every morsel and returns the results in morsel order. Blocks the calling thread. */
  run<Input, Result>(
    kernel: Kernel<Input, Result>,
    input: Input,
    morsels: number,
    options: RunOptions = {},
  ): Result[] {
    const run = this.#start(kernel, input, morsels, options)
    while (run.work());
    run.gather()
    this.#postponeRetirement()
    return run.finish()
  }

  /**
   * Like `run`, but lets the event loop turn between morsels, which may be asynchronous. `morsels` may
   * be their rising count: the workers start on them as they arrive, and the caller once all have.
   */
  async runAsync<Input, Result>(
    kernel: Kernel<Input, Result>,
    input: Input,
    morsels: number | AsyncIterable<number>,
    options: RunOptions = {},
  ): Promise<Awaited<Result>[]> {
    const isKnown = typeof morsels === 'number'
    const run = this.#start(kernel, input, isKnown ? morsels : undefined, options)
    this.#openRuns++
    if (!isKnown) await run.admit(morsels)
    while (run.work()) {
      await run.pending
      await setImmediate()
    }
    await run.gatherAsync()
    this.#openRuns--
    this.#postponeRetirement()
    return run.finish() as Awaited<Result>[]
  }

  /** Starts up to `count` workers now, so that they are ready for the first job. */
  warmUp(count: number = this.#size): void {
    this.#workers = this.#workers.filter((worker) => !worker.ended)
    if (this.#workers.length >= count) return
    const most = Math.min(count, this.#size, this.#options.affordableWorkers?.() ?? Infinity)
    const backOff = (): void => void (this.#retryAt = performance.now() + RETRY_MILLISECONDS)
    this.#postponeRetirement()
    while (this.#workers.length < most) {
      try {
        this.#workers.push(new PoolThread(this.#script, backOff))
      } catch {
        // The system allows no further thread. Those there are, or the caller, do the work.
        return backOff()
      }
    }
  }

  /** Asks every worker to let go of the shared buffers that it no longer uses. */
  collectGarbage(): void {
    for (const worker of this.#workers) worker.post('collect')
  }

  stats(): PoolStats {
    const threads = this.#workers.filter((worker) => !worker.ended).length
    return { threads, ...this.#queue.counts, ...this.#queue.totals }
  }

  /** Takes no more tasks, waits for those it has (or with `force` aborts them), ends the workers. */
  async close({ force = false }: { readonly force?: boolean } = {}): Promise<void> {
    this.#closed = true
    this.#memo.clear()
    clearTimeout(this.#retirement)
    if (force) this.#queue.cancelAll(new CancelledError())
    const { running, queued } = this.#queue.counts
    if (running + queued > 0) await this.#queue.drained()
    await Promise.all(this.#workers.splice(0).map((worker) => worker.terminate()))
  }

  #add(request: TaskRequest, options: SubmitOptions): Promise<unknown> {
    if (this.#closed) throw new Error('The pool is closed.')
    return this.#queue.add(request, options)
  }

  #freeRunner(): Runner | undefined {
    const find = (): Runner | undefined => this.#workers.find(({ busy, ended }) => !busy && !ended)
    const idle = find()
    if (idle) return idle
    this.warmUp(this.stats().threads + 1)
    return this.#workers.length > 0 || this.#local.busy ? find() : this.#local
  }

  #start<Input, Result>(
    kernel: Kernel<Input, Result>,
    input: Input,
    morsels: number | undefined,
    options: RunOptions,
  ): KernelRun<Input, Result> {
    const count = Math.max(0, Math.min(morsels ?? this.#size + 1, options.threads ?? Infinity) - 1)
    this.warmUp(performance.now() < this.#retryAt ? 0 : count)
    const invited = this.#workers.slice(0, count)
    return new KernelRun(kernel, input, morsels, invited, options, this.#options.hooks ?? {})
  }

  #postponeRetirement(): void {
    const { retire } = this.#options
    if (!retire || this.#closed) return
    this.#retirement ??= setTimeout(() => this.#retireIdle(retire.keep), retire.afterMs).unref()
    this.#retirement.refresh()
  }

  /** Work that is still going on sets the timer again when it ends. */
  #retireIdle(keep: number): void {
    if (this.#openRuns > 0 || this.#queue.counts.running > 0) return
    const living = this.#workers.filter(({ ended }) => !ended)
    this.#workers = living.slice(0, keep).filter(({ worn }) => !worn)
    for (const worker of living) if (!this.#workers.includes(worker)) worker.retire()
  }
}
