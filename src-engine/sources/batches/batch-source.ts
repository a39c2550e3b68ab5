import { namesOf, type Schema } from '../../columns/schema.ts'
import type { Table } from '../../columns/table.ts'
import { holdsPlainDays } from '../../columns/zones/whole-days.ts'
import type { Detected, Warning } from '../../io/read-options.ts'
import { explainFileError } from '../../io/source/file-error.ts'
import { sliceRows } from '../../kernels/take.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { isOutOfMemory, releaseMemory } from '../../runtime/memory.ts'
import type { Reach, Source, Task, Work } from '../source.ts'
import { isStepError } from '../step-error.ts'
import { isSurprise, surprise, untilSettled } from '../surprise.ts'
import { Pace } from './pace.ts'
import { reachOf } from './reach.ts'
import { involvesZones } from './stages/date-facts.ts'
import { Held, withBlanks } from './stages/held.ts'
import { runInBatches } from './stages/run-in-batches.ts'
import type { Lessons } from './stages/stage.ts'
import type { Scan, ScanBatch, ScanRequest } from './scans/scan.ts'

/** Enough for the first rows, and for a first idea of the columns. */
const FIRST_BYTES = 2 ** 20
const FIRST_ROWS = 10_000
/** Once restarts have wasted this share of a pass, the rest is surveyed before the next. */
const MOST_WASTE = 0.25
/** After memory has run out, one more try is made with batches this many times smaller. */
const CAUTION = 8

type Request = Omit<ScanRequest, 'bytes'>

export interface BatchFiles {
  readonly scan: Scan
  /** What a look at the whole table has added to what the scan says. */
  readonly review?: {
    readonly detected?: Partial<Detected>
    readonly warnings?: readonly Warning[]
  }
  /** Throws if a file was rewritten meanwhile. */
  checkUnchanged(): void
  close(): void
}

/** Files that are read anew, a batch at a time, for each piece of work. */
export class BatchSource implements Source {
  readonly name: string
  readonly place = 'batches'
  readonly #files: BatchFiles
  readonly #bytes: number | undefined
  /** The columns in which a date has been seen that is no plain day. */
  readonly #timed = new Set<string>()
  readonly #lessons: Lessons = new Map()
  #waste = 0
  #caution = 1
  #pace: Pace | undefined
  #seen = { rows: 0, share: 0 }

  constructor(name: string, files: BatchFiles, bytes?: number) {
    this.name = name
    this.#files = files
    this.#bytes = bytes
  }

  get schema(): Schema {
    return this.#files.scan.schema.map((column) =>
      column.type === 'date' && !column.zone && !this.#timed.has(column.name)
        ? { ...column, floats: true }
        : column,
    )
  }

  get rowCount(): number | undefined {
    return this.#files.scan.rowCount
  }

  get detected(): Detected {
    return { ...this.#files.scan.detected, ...this.#files.review?.detected }
  }

  get warnings(): readonly Warning[] {
    return [...this.#files.scan.warnings, ...(this.#files.review?.warnings ?? [])]
  }

  firstRows(count: number, execution: Execution): Promise<Table> {
    return untilSettled(async () => {
      const { schema } = this
      const held = new Held(execution)
      const request = { columns: namesOf(schema), execution, mostRows: Math.max(count, FIRST_ROWS) }
      for await (const batch of this.#read(request, { surveysRest: false })) {
        held.add(sliceRows(batch, 0, Math.min(batch.rowCount, count - held.rowCount)))
        if (held.rowCount >= count) break
      }
      return held.take()
    })
  }

  reach(tasks: readonly Task[]): Reach {
    return reachOf(tasks)
  }

  async collect(tasks: readonly Task[], work: Work): Promise<Table> {
    const held = new Held(work.execution)
    try {
      for await (const batch of this.stream(tasks, { ...work, canRestart: true })) held.add(batch)
      return held.take()
    } catch (error) {
      if (!isOutOfMemory(error) || held.rowCount === 0) throw error
      throw held.tooLarge(this.name, this.#seen.share)
    }
  }

  async *stream(tasks: readonly Task[], work: Work): AsyncGenerator<Table> {
    if (!work.canRestart) {
      // Only a whole rehearsal shows that nothing will have to be taken back.
      const execution = during(work.execution, 0, 0.5)
      for await (const _ of this.stream(tasks, { execution, canRestart: true }));
      const rest = { ...work, execution: during(work.execution, 0.5, 1), canRestart: true }
      return yield* this.stream(tasks, rest)
    }
    const { schema } = this
    if (tasks.length > 0 && gistOf(tasks[0].input) !== gistOf(schema)) throw this.#surprise()
    const { execution } = work
    const hasZones = involvesZones(tasks)
    const used = new Set<string>()
    const lost: Warning[] = []
    const read = (columns: readonly string[], filters: readonly string[]): AsyncIterable<Table> => {
      for (const name of columns) used.add(name)
      // Rows that are left out still tell whether a column holds plain days.
      return this.#read({ columns, execution, filters: hasZones ? [] : filters })
    }
    const context = {
      execution: { ...execution, onProgress: undefined },
      lessons: this.#lessons,
      hasZones,
      onWarning: work.onWarning && ((warning: Warning): void => void lost.push(warning)),
    }
    try {
      yield* runInBatches({ schema, read }, tasks, context)
    } catch (error) {
      if (isMisfit(error)) await this.confirm(execution, [...used])
      const isLimit = isOutOfMemory(error) || (isStepError(error) && error.code === 'limit')
      throw isLimit && this.#becomesCautious() ? surprise('Memory ran out.') : error
    }
    await this.confirm(execution, [...used])
    for (const warning of lost) work.onWarning!(warning)
  }

  async confirm(execution: Execution, columns = namesOf(this.schema)): Promise<void> {
    const before = this.#gist()
    await this.#survey(columns, execution)
    if (this.#gist() !== before) throw this.#surprise()
  }

  close(): void {
    this.#files.close()
  }

  /** At least one batch, with blanks for the columns that were not asked for. */
  async *#read(request: Request, { surveysRest = true } = {}): AsyncGenerator<Table> {
    const [before, schema] = [this.#gist(), this.schema]
    this.#seen = { rows: 0, share: 0 }
    let isEmpty = true
    for await (const { table, share } of this.#scan(request)) {
      this.#seen = { rows: this.#seen.rows + table.rowCount, share }
      if (this.#gist() !== before) break
      isEmpty = false
      yield withBlanks(table, schema, (column) => !column.floats)
    }
    if (this.#gist() !== before) {
      this.#waste += this.#seen.share
      if (surveysRest && this.#waste > MOST_WASTE) {
        await this.#survey(request.columns, request.execution)
      }
      throw this.#surprise()
    }
    if (isEmpty) yield withBlanks({ names: [], vectors: [], rowCount: 0 }, schema)
  }

  async #survey(columns: readonly string[], execution: Execution): Promise<void> {
    while (!this.#files.scan.knows(columns)) {
      for await (const _ of this.#scan({ columns, execution, isSurvey: true }));
    }
  }

  async *#scan(request: Request): AsyncGenerator<ScanBatch> {
    const { cancel, onProgress } = request.execution
    const execution = { ...request.execution, onProgress: undefined }
    const pace = (this.#pace = new Pace(execution.threads, this.#caution))
    const most = request.mostRows ? FIRST_BYTES : Infinity
    const bytes = (): number => Math.min(this.#bytes ?? pace.bytes, most)
    try {
      for await (const batch of this.#files.scan.read({ ...request, bytes, execution })) {
        cancel?.throwIfCancelled()
        pace.note(batch.table, batch.bytes)
        for (const [at, vector] of batch.table.vectors.entries()) {
          const name = batch.table.names[at]
          if (vector.type !== 'date' || vector.zone || this.#timed.has(name)) continue
          if (!holdsPlainDays(vector)) this.#timed.add(name)
        }
        yield batch
        onProgress?.(batch.share)
        pace.sweep()
      }
      this.#files.checkUnchanged()
    } catch (error) {
      // A file that changes under the reader looks damaged, but is not.
      if (error instanceof OctopusError && error.code === 'format') this.#files.checkUnchanged()
      throw explainFileError(this.name, error)
    }
  }

  /** Rows can be far heavier than those before them, and a step can multiply them. */
  #becomesCautious(): boolean {
    if (this.#caution > 1 || this.#bytes !== undefined || !this.#pace?.hadRoom) return false
    this.#caution = CAUTION
    releaseMemory()
    return true
  }

  #gist(): string {
    return gistOf(this.schema) + this.#files.scan.reading
  }

  #surprise(): OctopusError {
    this.#lessons.clear()
    return surprise(`Later rows of ${this.name} are unlike the first.`)
  }
}

function gistOf(schema: Schema): string {
  return JSON.stringify(schema.map(({ name, type, zone, floats }) => [name, type, zone, !!floats]))
}

function isMisfit(error: unknown): boolean {
  return error instanceof OctopusError && !isSurprise(error) && error.code === 'column'
}
