import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads'
import type { JobReply, JobRequest, ThreadSetup } from './messages.ts'

/** The pool's handle on one worker. It never keeps the process alive. */
export class PoolThread {
  readonly #worker: Worker
  readonly #port: MessagePort
  readonly #replies = new Map<number, JobReply>()
  #lifeline: MessagePort
  #ended = false

  constructor(script: URL) {
    const messages = new MessageChannel()
    const lifeline = new MessageChannel()
    this.#port = messages.port1
    this.#lifeline = lifeline.port1
    this.#worker = new Worker(script, {
      workerData: { port: messages.port2, lifeline: lifeline.port2 } satisfies ThreadSetup,
      transferList: [messages.port2, lifeline.port2],
      // Flags of the host such as --input-type or --import would break or slow the start.
      execArgv: [],
    })
    this.#worker.on('error', () => (this.#ended = true))
    this.#worker.on('exit', () => (this.#ended = true))
    this.#worker.unref()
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

  post(request: JobRequest | 'collect'): void {
    this.#port.postMessage(request)
  }

  /** The reply to a job whose seat this worker has left. Replies to other jobs are kept. */
  takeReply(id: number): JobReply | undefined {
    for (let next; (next = receiveMessageOnPort(this.#port));) {
      const reply = next.message as JobReply
      this.#replies.set(reply.id, reply)
    }
    const reply = this.#replies.get(id)
    this.#replies.delete(id)
    return reply
  }

  async terminate(): Promise<void> {
    await this.#worker.terminate()
  }
}
