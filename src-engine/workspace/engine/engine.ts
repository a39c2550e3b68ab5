import { Worker } from 'node:worker_threads'
import { takeOver } from '../../runtime/memory.ts'
import { CancelFlag, CancelledError } from '../../threads/cancel-flag.ts'
import { fromPortableError } from '../../threads/messages.ts'
import { scriptUrl } from '../../threads/script-url.ts'
import type { tasks } from '../../queries/tasks.ts'
import {
  NO_JOB,
  type EngineSetup,
  type OnWarnings,
  type TaskMessage,
  type TaskRequest,
} from '../../queries/thread/messages.ts'
import { Monitor } from './monitor.ts'

export type TaskName = keyof typeof tasks
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0]
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>

export interface Control {
  readonly signal?: AbortSignal
  /** Receives a share from 0 to 1. */
  readonly onProgress?: (share: number) => void
  readonly onWarnings?: OnWarnings
  /** The job runs when the engine has nothing else to do, and starts again if it is interrupted. */
  readonly background?: boolean
}

interface Job {
  readonly request: Omit<TaskRequest, 'cancel'>
  /** A new one each time the job is sent. */
  flag: CancelFlag
  /** Set when nobody waits for the job any more. A raised flag alone may be an interruption. */
  cancelled: boolean
  readonly control: Control
  readonly resolve: (result: unknown) => void
  readonly reject: (error: Error) => void
  survivedCrash: boolean
}

/** A job that holds the thread this long after it was cancelled is taken never to end. */
const CANCEL_GRACE_MILLISECONDS = 500

/**
 * The main thread's handle on the engine thread. Tables live in shared memory that the caller
 * holds, so the thread can be replaced at any time and only its unfinished work is lost.
 */
export class Engine {
  readonly monitor = new Monitor(({ id, share, warnings }) => {
    const job = this.#sent.get(id)
    if (!job || job.flag.cancelled) return
    job.control.onProgress?.(share)
    if (warnings) job.control.onWarnings?.(warnings)
  })
  readonly #script: URL
  /** Sent to the thread and not yet answered, cancelled ones included. */
  readonly #sent = new Map<number, Job>()
  #held = new Set<Job>()
  #thread: { readonly worker: Worker; readonly running: Int32Array } | undefined
  #nextId = 1

  constructor(script: URL = scriptUrl('engine-thread')) {
    this.#script = script
  }

  get isRunning(): boolean {
    return this.#thread !== undefined
  }

  /** Rejects as soon as the signal aborts, without waiting for the thread to notice. */
  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    control: Control = {},
  ): Promise<TaskResult<Name>> {
    const { signal } = control
    if (signal?.aborted) return Promise.reject(new CancelledError())
    const request = { id: this.#nextId++, task, input }
    let job: Job
    const cancel = (): void => this.#cancel(job)
    signal?.addEventListener('abort', cancel)
    const result = new Promise((resolve, reject) => {
      job = {
        request,
        flag: new CancelFlag(),
        cancelled: false,
        control,
        resolve,
        reject,
        survivedCrash: false,
      }
      if (control.background && this.#sent.size > 0) this.#held.add(job)
      else this.#send(job)
    }).finally(() => signal?.removeEventListener('abort', cancel))
    this.monitor.track(request.id, task, input, result)
    return result as Promise<TaskResult<Name>>
  }

  /** Starts the thread now, so that it is ready for the first job. */
  warmUp(): void {
    this.#worker()
  }

  /** Cancels every job, gives them a moment to remove their temporary files, and ends the thread. */
  async close(): Promise<void> {
    for (const job of [...this.#held, ...this.#sent.values()]) this.#cancel(job)
    const deadline = performance.now() + CANCEL_GRACE_MILLISECONDS
    while (this.#sent.size > 0 && performance.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, 10))
    }
    const worker = this.#thread?.worker
    this.#thread = undefined
    this.#sent.clear()
    this.monitor.stop()
    await worker?.terminate()
  }

  #worker(): Worker {
    if (this.#thread) return this.#thread.worker
    const running = new Int32Array(new SharedArrayBuffer(4))
    const workerData: EngineSetup = { running, reports: this.monitor.listen() }
    const worker = new Worker(this.#script, { workerData, execArgv: [] })
    const current = (): boolean => this.#thread?.worker === worker
    let cause = 'it exited'
    worker.on('message', (message: TaskMessage) => current() && this.#receive(message))
    worker.on('error', (error) => (cause = error.message))
    worker.on('exit', () => current() && this.#replaceThread(cause))
    this.#thread = { worker, running }
    return worker
  }

  #send(job: Job): void {
    for (const other of this.#sent.values()) if (other.control.background) other.flag.cancel()
    if (job.flag.cancelled) job.flag = new CancelFlag()
    this.#worker().postMessage({ ...job.request, cancel: job.flag.buffer } satisfies TaskRequest)
    this.#sent.set(job.request.id, job)
  }

  #sendHeld(): void {
    const [next] = this.#held
    if (this.#sent.size === 0 && this.#held.delete(next)) this.#send(next)
  }

  #receive(message: TaskMessage): void {
    if (message.kind === 'result') takeOver(message.buffers ?? [])
    const job = this.#sent.get(message.id)
    if (!job) return
    this.monitor.catchUp()
    this.#sent.delete(message.id)
    if (message.kind === 'result') job.resolve(message.result)
    else if (job.flag.cancelled && !job.cancelled) this.#held = new Set([job, ...this.#held])
    else job.reject(fromPortableError(message.error))
    this.#sendHeld()
  }

  #cancel(job: Job): void {
    job.cancelled = true
    job.flag.cancel()
    job.reject(new CancelledError())
    if (this.#held.delete(job)) return
    const { id } = job.request
    setTimeout(() => {
      if (this.#thread && Atomics.load(this.#thread.running, 0) === id) this.#replaceThread()
    }, CANCEL_GRACE_MILLISECONDS).unref()
  }

  /** Hands the unfinished jobs to a new thread. A job that may have caused two crashes fails. */
  #replaceThread(crash?: string): void {
    const running = this.#thread ? Atomics.load(this.#thread.running, 0) : NO_JOB
    void this.#thread?.worker.terminate()
    this.#thread = undefined
    const unfinished = [...this.#sent.values()].filter((job) => !job.cancelled)
    this.#sent.clear()
    for (const job of unfinished) {
      const suspect = crash !== undefined && [NO_JOB, job.request.id].includes(running)
      if (suspect && job.survivedCrash) {
        job.reject(new Error(`The engine stopped (${crash}). Your tables and steps are intact.`))
      } else {
        job.survivedCrash ||= suspect
        this.#send(job)
      }
    }
    this.#sendHeld()
  }
}
