import { setImmediate, setTimeout } from 'node:timers/promises'
import type { Kernel } from './kernel.ts'
import { KernelRun, type RunOptions } from './kernel-run.ts'
import { PoolThread } from './pool-thread.ts'

export interface ThreadPoolOptions {
  /** Worker threads to start at most. They start when first needed. */
  readonly threads: number
  /** A module that calls `serveKernels`. */
  readonly script: URL
}

/** How often a blocked caller checks that the worker it waits for is still alive. */
const LIVENESS_MILLISECONDS = 50

/** Persistent workers that run kernels together with the calling thread. */
export class ThreadPool {
  readonly #options: ThreadPoolOptions
  #workers: PoolThread[] = []

  constructor(options: ThreadPoolOptions) {
    this.#options = options
  }

  /** Runs every morsel and returns the results in morsel order. Blocks the calling thread. */
  run<Input, Result>(
    kernel: Kernel<Input, Result>,
    input: Input,
    morsels: number,
    options: RunOptions = {},
  ): Result[] {
    const run = new KernelRun(kernel, input, morsels, this.#invite(morsels, options), options)
    while (run.work());
    while (!run.gather(LIVENESS_MILLISECONDS));
    return run.finish()
  }

  /** Like `run`, but lets the event loop turn between the calling thread's morsels. */
  async runAsync<Input, Result>(
    kernel: Kernel<Input, Result>,
    input: Input,
    morsels: number,
    options: RunOptions = {},
  ): Promise<Result[]> {
    const run = new KernelRun(kernel, input, morsels, this.#invite(morsels, options), options)
    while (run.work()) await setImmediate()
    while (!run.gather(0)) await setTimeout(1)
    return run.finish()
  }

  /** Starts up to `count` workers now, so that they are ready for the first job. */
  warmUp(count: number = this.#options.threads): void {
    this.#workers = this.#workers.filter((worker) => !worker.ended)
    while (this.#workers.length < Math.min(count, this.#options.threads)) {
      this.#workers.push(new PoolThread(this.#options.script))
    }
  }

  /** Asks every worker to let go of the shared buffers that it no longer uses. */
  collectGarbage(): void {
    for (const worker of this.#workers) worker.post('collect')
  }

  /** Ends the workers. */
  async close(): Promise<void> {
    await Promise.all(this.#workers.splice(0).map((worker) => worker.terminate()))
  }

  #invite(morsels: number, options: RunOptions): PoolThread[] {
    const count = Math.max(0, Math.min(morsels, options.threads ?? Infinity) - 1)
    this.warmUp(count)
    return this.#workers.slice(0, count)
  }
}
