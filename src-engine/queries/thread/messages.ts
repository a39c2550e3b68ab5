import type { Warning } from '../../io/read-options.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { PortableError } from '../../threads/messages.ts'

/** Runs on the engine thread. Its input and result are cloned, shared buffers apart. */
export type Task = (input: never, execution: Execution, onWarnings: OnWarnings) => unknown

export type OnWarnings = (soFar: readonly Warning[]) => void

export interface JobReport {
  readonly id: number
  /** From 0 to 1. */
  readonly share: number
  /** All so far, if they have changed. */
  readonly warnings?: readonly Warning[]
}

/** What the engine thread sends on the channel. */
export type Report = JobReport | { readonly workers: number }

export interface EngineSetup {
  /** One number: the job whose synchronous part is occupying the thread, or `NO_JOB`. */
  readonly running: Int32Array
  /** The buffer of the channel for reports. One that finds it full is dropped. */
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
  | {
      readonly id: number
      readonly kind: 'result'
      readonly result: unknown
      /** Those in the result that the main thread counts from now on. */
      readonly buffers?: readonly SharedArrayBuffer[]
    }
  | { readonly id: number; readonly kind: 'error'; readonly error: PortableError }
