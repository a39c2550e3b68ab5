import type { Execution } from '../../runtime/execution.ts'
import type { PortableError } from '../../threads/messages.ts'

/** Runs on the engine thread. Its input and result are cloned, shared buffers apart. */
export type Task = (input: never, execution: Execution) => unknown

export interface EngineSetup {
  /** One number: the job whose synchronous part is occupying the thread, or `NO_JOB`. */
  readonly running: Int32Array
  /** The buffer of the channel that carries progress. */
  readonly reports: SharedArrayBuffer
}

export const NO_JOB = 0

export interface TaskRequest {
  readonly id: number
  readonly task: string
  readonly input: unknown
  readonly cancel: SharedArrayBuffer
}

export type TaskMessage =
  | { readonly id: number; readonly kind: 'result'; readonly result: unknown }
  | { readonly id: number; readonly kind: 'error'; readonly error: PortableError }
