import { basename } from 'node:path'
import { createChannel, type ChannelStats } from '../../threads/channel/channel.ts'
import type { JobReport, Report } from '../../queries/thread/messages.ts'

/** One finished job of the engine thread. */
export interface Operation {
  readonly id: number
  readonly task: string
  /** The kind of step, or the name of the file. */
  readonly subject?: string
  /** Of the table that it was given. */
  readonly rows?: number
  /** From the request to the answer, any wait behind other jobs included. */
  readonly milliseconds: number
  readonly outcome: 'done' | 'failed' | 'cancelled'
}

export interface EngineActivity {
  /** The pool's threads beside the engine thread, as last reported. */
  readonly workers: number
  readonly unfinished: number
  /** The latest first. */
  readonly operations: readonly Operation[]
  readonly channel: ChannelStats
}

/** The fields of a task's input that say what it is about. */
interface Described {
  readonly step?: { readonly kind: string }
  readonly path?: string
  readonly previewRows?: number
  readonly table?: { readonly rowCount: number }
}

const KEPT_OPERATIONS = 20
const REPORT_BYTES = 4096

/** Hears the engine thread's reports, and remembers its latest jobs. */
export class Monitor {
  /** Outlives an engine thread, whose successor may overlap with it. */
  readonly #channel = createChannel({ slots: 256, slotSize: REPORT_BYTES, mode: 'MPSC' }).channel
  readonly #onReport: (report: JobReport) => void
  #listening: AbortController | undefined
  #operations: readonly Operation[] = []
  #workers = 0
  #unfinished = 0

  constructor(onReport: (report: JobReport) => void) {
    this.#onReport = onReport
  }

  get activity(): EngineActivity {
    this.catchUp()
    const [workers, unfinished, operations] = [this.#workers, this.#unfinished, this.#operations]
    return { workers, unfinished, operations, channel: this.#channel.stats() }
  }

  /** Returns the buffer for a new engine thread to report to. */
  listen(): SharedArrayBuffer {
    this.#workers = 0
    if (!this.#listening) void this.#follow((this.#listening = new AbortController()))
    return this.#channel.buffer
  }

  stop(): void {
    this.#listening?.abort()
    this.#listening = undefined
  }

  /** Takes in the reports that have been sent, so that none comes after its job's answer. */
  catchUp(): void {
    for (let message; (message = this.#channel.recv());) this.#receive(message)
  }

  /** Keeps neither the input nor the result, whose tables must stay free to go. */
  track(id: number, task: string, input: unknown, result: Promise<unknown>): void {
    const { step, path, previewRows, table } = (input ?? {}) as Described
    const subject = step?.kind ?? (path && basename(path))
    const about = { id, task: previewRows ? 'preview' : task, subject, rows: table?.rowCount }
    const began = performance.now()
    const record = (outcome: Operation['outcome']): void => {
      const operation = { ...about, outcome, milliseconds: performance.now() - began }
      // Every column has a profile, and those would crowd out all the rest.
      const earlier = this.#operations.filter((other) => task !== 'profile' || other.task !== task)
      this.#operations = [operation, ...earlier].slice(0, KEPT_OPERATIONS)
      this.#unfinished--
    }
    this.#unfinished++
    result.then(
      () => record('done'),
      (error: Error) => record(error.name === 'AbortError' ? 'cancelled' : 'failed'),
    )
  }

  async #follow({ signal }: AbortController): Promise<void> {
    try {
      for (let message; (message = await this.#channel.recvAsync({ signal }));) {
        this.#receive(message)
      }
    } catch (error) {
      if (!signal.aborted) throw error
    }
  }

  #receive(message: Uint8Array): void {
    const report = JSON.parse(Buffer.from(message).toString()) as Report
    if ('workers' in report) this.#workers = report.workers
    else this.#onReport(report)
  }
}
