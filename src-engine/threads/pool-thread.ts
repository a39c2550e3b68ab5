import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
  type TransferListItem,
} from 'node:worker_threads'
import {
  toPortableError,
  WorkerLostError,
  type JobReply,
  type JobRequest,
  type Order,
  type ThreadSetup,
} from './messages.ts'
import type { TaskReply, TaskRequest } from './tasks/run-task.ts'
import type { Runner } from './tasks/task-queue.ts'

/** The pool's handle on one worker. It keeps the process alive only while it has a task. */
export class PoolThread implements Runner {
  readonly #worker: Worker
  readonly #port: MessagePort
  readonly #tasks: MessagePort
  readonly #posted = new Int32Array(new SharedArrayBuffer(8))
  readonly #started = this.#posted.subarray(1)
  readonly #replies = new Map<number, JobReply>()
  #lifeline: MessagePort
  #finish: ((reply: TaskReply) => void) | undefined
  #ended = false
  /** Whether it has asked to be retired. */
  worn = false

  /** `onStillborn` is called if the worker fails before it serves. */
  constructor(script: URL, onStillborn: () => void) {
    const [jobs, tasks, lifeline] = [0, 1, 2].map(() => new MessageChannel())
    this.#port = jobs.port1
    this.#tasks = tasks.port1
    this.#lifeline = lifeline.port1
    const ports = { port: jobs.port2, tasks: tasks.port2, lifeline: lifeline.port2 }
    this.#worker = new Worker(script, {
      workerData: { ...ports, posted: this.#posted, started: this.#started } satisfies ThreadSetup,
      transferList: Object.values(ports),
      // Flags of the host such as --input-type or --import would break or slow the start.
      execArgv: [],
    })
    this.#worker.on('error', (error) => {
      if (Atomics.load(this.#started, 0) === 0) onStillborn()
      this.#lose(`It failed with ${error}`)
    })
    this.#worker.on('exit', (code) => this.#lose(`It exited with code ${code}.`))
    this.#worker.unref()
    this.#tasks.on('message', (reply: TaskReply) => this.#settle(reply))
    this.#tasks.on('messageerror', (error) => this.#settle({ error: toPortableError(error) }))
    this.#tasks.unref()
  }

  get busy(): boolean {
    return this.#finish !== undefined
  }

  /** True once the worker is known to be gone; `checkAlive` finds out without the event loop. */
  get ended(): boolean {
    return this.#ended
  }

  /** Reading the lifeline consumes its close notice, and a closed port refuses to be transferred. */
  checkAlive(): boolean {
    if (this.#ended) return false
    try {
      receiveMessageOnPort(this.#lifeline)
      this.#lifeline = structuredClone(this.#lifeline, { transfer: [this.#lifeline] })
    } catch {
      this.#ended = true
    }
    return !this.#ended
  }

  post(request: JobRequest | Order): void {
    this.#port.postMessage(request)
  }

  /** The reply to a job whose seat this worker has left. Replies to other jobs are kept. */
  takeReply(id: number): JobReply | undefined {
    for (let next; (next = receiveMessageOnPort(this.#port));) {
      const reply = next.message as JobReply
      this.#replies.set(reply.id, reply)
      this.worn ||= reply.worn ?? false
    }
    const reply = this.#replies.get(id)
    this.#replies.delete(id)
    return reply
  }

  start(
    request: TaskRequest,
    transfer: readonly TransferListItem[],
    finish: (reply: TaskReply) => void,
  ): void {
    this.#tasks.postMessage(request, transfer)
    Atomics.add(this.#posted, 0, 1)
    Atomics.notify(this.#posted, 0)
    this.#finish = finish
    this.#worker.ref()
  }

  /** Lets an idle worker end by itself, so that its exit handlers run. */
  retire(): void {
    this.#ended = true
    this.post('retire')
  }

  stop(): void {
    void this.terminate()
  }

  async terminate(): Promise<void> {
    this.#ended = true
    this.#finish = undefined
    await this.#worker.terminate()
  }

  /** A reply that was sent just before the end still counts. */
  #lose(reason: string): void {
    this.#ended = true
    const last = this.busy ? receiveMessageOnPort(this.#tasks) : undefined
    this.#settle(last?.message ?? { error: toPortableError(new WorkerLostError(reason)) })
  }

  #settle(reply: TaskReply): void {
    const finish = this.#finish
    if (!finish) return
    this.#finish = undefined
    this.#worker.unref()
    finish(reply)
  }
}
