import { stat } from 'node:fs/promises'
import { setTimeout } from 'node:timers/promises'
import { typedNames, withoutType } from '../../io/chosen-types.ts'
import type { Detected, ReadResult, Warning } from '../../io/read-options.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defaultExecution } from '../../runtime/execution.ts'
import { fingerprintOf, type FileSource } from '../../sources/file-source.ts'
import { locationOf } from '../../sources/location.ts'
import { unlessAborted } from '../engine/abort.ts'
import type { Control, Engine } from '../engine/engine.ts'
import { LargeSources } from './large-sources.ts'
import { createStage, rowCountOf, StageCache, type Stage } from './stage.ts'
import { toFailure } from '../../queries/failure.ts'
import type { Origin } from '../../queries/large/plan.ts'
import { isOutOfMemory, memoryLimit } from '../../runtime/memory.ts'
import { weightOf } from '../../sources/weigh.ts'
import { isAddress } from '../../steps/recipe/address.ts'
import type { Servers } from './servers.ts'

export interface SourceStage extends Stage {
  /** Of a file. */
  readonly detected?: Detected
  readonly warnings: readonly Warning[]
  /** True if these are only the first rows. */
  readonly partial: boolean
  /** The file's fingerprint from just before it was read. */
  readonly fingerprint?: string
  /** Of a table in Trino, or a file that does not fit. */
  readonly origin?: Origin
}

export interface ReadControl extends Control {
  /** Given the first rows of a source that is not held, while the rest are counted. */
  readonly onFirstRows?: (stage: SourceStage) => void
}

/** A file of this many times the memory limit is not even tried whole. */
const HOPELESS = 8

const PREVIEW_ROWS = 200
const DRAWING = { milliseconds: 150, leastFileBytes: 256 * 2 ** 20, mostThreads: 4 }

/** A long read takes every core. With few of them, it waits for the first rows to be drawn. */
export async function leaveTimeToDraw(path: string): Promise<void> {
  if (defaultExecution.threads > DRAWING.mostThreads) return
  const status = await stat(path).catch(() => undefined)
  if (status && status.size >= DRAWING.leastFileBytes) await setTimeout(DRAWING.milliseconds)
}

/** Reads files on the engine thread. Tabs on the same file share one copy of its table. */
export class Sources {
  readonly #engine: Engine
  readonly #cache = new StageCache<SourceStage>()
  readonly #reading = new Map<string, Promise<unknown>>()
  readonly #large: LargeSources

  constructor(engine: Engine, servers: Servers) {
    this.#engine = engine
    this.#large = new LargeSources(engine, servers)
  }

  async preview(source: FileSource, control: Control): Promise<SourceStage> {
    if (isAddress(source.path)) {
      throw new OctopusError('argument', 'A table in Trino has no reading options.')
    }
    const status = await stat(source.path).catch(() => undefined)
    if (status?.isFIFO()) {
      const message = `${source.path} is a pipe, which can be read only once. Save it to a file first.`
      throw new OctopusError('file', message, { file: source.path })
    }
    const result = await this.#engine.run('read', { ...source, previewRows: PREVIEW_ROWS }, control)
    return { ...stageOf(result, 0), partial: true }
  }

  /** `afresh` reads the file even if it looks unchanged. */
  async read(source: FileSource, control: ReadControl, afresh: boolean): Promise<SourceStage> {
    const fingerprint = isAddress(source.path) ? undefined : await fingerprintOf(locationOf(source))
    const key = JSON.stringify([source.path, source.files, source.overrides, fingerprint])
    while (this.#reading.has(key)) await unlessAborted(this.#reading.get(key)!, control.signal)
    const cached = afresh ? undefined : this.#cache.get(key)
    if (cached) return cached

    const reading = this.#openDespiteTypes(source, control).then((opened) => {
      const stage = { ...opened, fingerprint }
      return rowCountOf(stage) === undefined ? stage : this.#cache.set(key, stage)
    })
    const forget = (): boolean => this.#reading.delete(key)
    this.#reading.set(key, reading.then(forget, forget))
    return reading
  }

  /** A type for a column that the file lacks is only warned of, so that the column can be matched. */
  async #openDespiteTypes(source: FileSource, control: ReadControl): Promise<SourceStage> {
    try {
      return await this.#open(source, control)
    } catch (error) {
      const { missing } = toFailure(error)
      if (missing === undefined || !typedNames(source.overrides).includes(missing)) throw error
      const overrides = withoutType(source.overrides, missing)
      const stage = await this.#openDespiteTypes({ ...source, overrides }, control)
      const message = `A type was chosen for ${JSON.stringify(missing)}, but there is no such column.`
      return { ...stage, warnings: [{ code: 'unknown-column', message }, ...stage.warnings] }
    }
  }

  /** Whole if it fits. */
  async #open(source: FileSource, control: ReadControl): Promise<SourceStage> {
    if (isAddress(source.path)) return this.#large.open(source, control)
    const start = performance.now()
    const inBatches = (): Promise<SourceStage | undefined> =>
      this.#large.open(source, control).catch((error: unknown) => {
        if (toFailure(error).needs !== 'memory') throw error
        return undefined
      })
    const isHopeless = (await weightOf(locationOf(source))) > HOPELESS * memoryLimit()
    const large = isHopeless && (await inBatches())
    if (large) return large
    try {
      const result = await this.#engine.run('read', source, control)
      return { ...stageOf(result, performance.now() - start), partial: false }
    } catch (error) {
      const stage = !isHopeless && isOutOfMemory(error) && (await inBatches())
      if (!stage) throw error
      return stage
    }
  }
}

function stageOf({ table, detected, warnings }: ReadResult, milliseconds: number) {
  return { ...createStage(table, milliseconds), detected, warnings }
}
