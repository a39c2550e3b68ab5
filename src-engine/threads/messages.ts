import type { MessagePort } from 'node:worker_threads'
import type { JobTicket } from './job.ts'

/** The `workerData` of a pool thread. */
export interface ThreadSetup {
  /** For kernels. The caller reads it without an event loop. */
  readonly port: MessagePort
  /** For submitted functions. */
  readonly tasks: MessagePort
  /** One number, which counts the tasks posted. */
  readonly posted: Int32Array
  /** One number, which the worker sets to 1 once its script has come as far as serving. */
  readonly started: Int32Array
  /** Never written to. It closes when the thread ends, which a blocked caller can observe. */
  readonly lifeline: MessagePort
}

export interface JobRequest {
  readonly id: number
  readonly kernel: string
  readonly input: unknown
  readonly ticket: JobTicket
  readonly seat: number
}

export type Order = 'collect' | 'retire'

export interface JobReply {
  readonly id: number
  readonly results: [morsel: number, result: unknown][]
  readonly error?: PortableError
  /** See `JobHooks`. */
  readonly note?: unknown
  readonly worn?: boolean
}

/** Structured cloning drops an error's name and own fields, so they travel as a plain object. */
export interface PortableError {
  readonly name: string
  readonly message: string
  readonly stack?: string
}

export class WorkerLostError extends Error {
  override readonly name = 'WorkerLostError'

  constructor(reason: string = 'Nothing was changed; try again.') {
    super(`A worker thread stopped unexpectedly. ${reason}`)
  }
}

export function toPortableError(error: unknown): PortableError {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) }
  return { ...error, name: error.name, message: error.message, stack: error.stack }
}

export function fromPortableError(portable: PortableError): Error {
  const Type = [TypeError, RangeError, SyntaxError, ReferenceError].find(
    ({ name }) => name === portable.name,
  )
  return Object.assign(new (Type ?? Error)(portable.message), portable)
}
