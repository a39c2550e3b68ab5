import type { TransferListItem } from 'node:worker_threads'
import { fromPortableError } from '../messages.ts'
import { runTask, type TaskReply, type TaskRequest } from './run-task.ts'

export interface SubmitOptions {
  /** Buffers in `data` to move to the worker, where they would be copied. */
  readonly transfer?: readonly TransferListItem[]
  /** Takes a waiting task out of the queue, and ends the thread of a running one. */
  readonly signal?: AbortSignal
}

export interface TaskTiming {
  readonly waitMs: number
  readonly runMs: number
  readonly failed: boolean
}

/** Runs one task at a time. */
export interface Runner {
  /** Throws if the request cannot be cloned. Otherwise calls `finish` once, unless stopped. */
  start(
    request: TaskRequest,
    transfer: readonly TransferListItem[],
    finish: (reply: TaskReply) => void,
  ): void
  stop(): void
}

export interface Runners {
  /** One that has no task, or undefined while all are taken. */
  take(): Runner | undefined
  /** Called when a runner is free and no task waits. */
  rest(runner: Runner): void
}

interface Task extends SubmitOptions {
  readonly request: TaskRequest
  readonly queuedAt: number
  readonly resolve: (value: unknown) => void
  readonly reject: (error: unknown) => void
  readonly abort: () => void
  /** The one behind it in the queue. */
  next?: Task
  runner?: Runner
  startedAt?: number
}

/** Starts tasks in the order in which they came. */
export class TaskQueue {
  readonly totals = { completed: 0, failed: 0, waitMs: 0, runMs: 0 }
  readonly #runners: Runners
  readonly #onTiming: ((timing: TaskTiming) => void) | undefined
  readonly #unsettled = new Map<Task, Promise<unknown>>()
  #first: Task | undefined
  #last: Task | undefined
  #running = 0

  constructor(runners: Runners, onTiming?: (timing: TaskTiming) => void) {
    this.#runners = runners
    this.#onTiming = onTiming
  }

  get counts(): { running: number; queued: number } {
    return { running: this.#running, queued: this.#unsettled.size - this.#running }
  }

  add(request: TaskRequest, { transfer, signal }: SubmitOptions): Promise<unknown> {
    signal?.throwIfAborted()
    let task!: Task
    const abort = (): void => this.#cancel(task, signal?.reason)
    const result = new Promise((resolve, reject) => {
      task = { request, transfer, signal, queuedAt: performance.now(), resolve, reject, abort }
    })
    signal?.addEventListener('abort', abort)
    this.#unsettled.set(task, result)
    if (this.#first) this.#last!.next = task
    else this.#first = task
    this.#last = task
    this.#dispatch()
    return result
  }

  cancelAll(reason: unknown): void {
    // From the back, so that none starts in the place of one that was just stopped.
    for (const task of [...this.#unsettled.keys()].reverse()) this.#cancel(task, reason)
  }

  async drained(): Promise<void> {
    await Promise.allSettled(this.#unsettled.values())
  }

  #dispatch(): void {
    for (let task; (task = this.#first);) {
      const wanted = this.#unsettled.has(task) && !task.signal?.aborted
      const runner = wanted ? this.#runners.take() : undefined
      if (wanted && !runner) return
      this.#first = task.next
      if (runner) this.#start(task, runner)
    }
    this.#last = undefined
  }

  #start(task: Task, runner: Runner): void {
    const finish = (reply: TaskReply): void => {
      if ('error' in reply) this.#settle(task, true, fromPortableError(reply.error))
      else this.#settle(task, false, reply.value)
      this.#dispatch()
      this.#runners.rest(runner)
    }
    this.#running++
    task.runner = runner
    task.startedAt = performance.now()
    try {
      runner.start(task.request, task.transfer ?? [], finish)
    } catch (error) {
      this.#settle(task, true, error)
    }
  }

  #cancel(task: Task, reason: unknown): void {
    task.runner?.stop()
    this.#settle(task, true, reason)
    this.#dispatch()
  }

  #settle(task: Task, failed: boolean, outcome: unknown): void {
    if (!this.#unsettled.delete(task)) return
    task.signal?.removeEventListener('abort', task.abort)
    if (task.runner) this.#running--
    const now = performance.now()
    const { startedAt = now, queuedAt } = task
    const timing = { waitMs: startedAt - queuedAt, runMs: now - startedAt, failed }
    this.totals[failed ? 'failed' : 'completed']++
    this.totals.waitMs += timing.waitMs
    this.totals.runMs += timing.runMs
    if (this.#onTiming) queueMicrotask(() => this.#onTiming!(timing))
    if (failed) task.reject(outcome)
    else task.resolve(outcome)
  }
}

/** The fallback: runs tasks on the calling thread, copying what a worker would copy. */
export class LocalRunner implements Runner {
  busy = false

  start(
    request: TaskRequest,
    transfer: readonly TransferListItem[],
    finish: (reply: TaskReply) => void,
  ): void {
    const copy = structuredClone(request, { transfer: [...transfer] })
    this.busy = true
    setImmediate(runTask, copy, (reply, moved) => {
      const result = structuredClone(reply, { transfer: moved })
      this.busy = false
      finish(result)
    })
  }

  /** Nothing can stop it, so its result is only ignored. */
  stop(): void {}
}
