import { stat } from 'node:fs/promises'
import { setTimeout } from 'node:timers/promises'
import type { Detected, ReadResult, Warning } from '../../io/read-options.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defaultExecution } from '../../runtime/execution.ts'
import { fingerprintOf, type FileSource } from '../../sources/file-source.ts'
import { locationOf } from '../../sources/location.ts'
import { unlessAborted } from '../engine/abort.ts'
import type { Control, Engine } from '../engine/engine.ts'
import { createStage, StageCache, type Stage } from './stage.ts'

export interface SourceStage extends Stage {
  readonly detected: Detected
  readonly warnings: readonly Warning[]
  /** True if these are only the first rows. */
  readonly partial: boolean
  /** The file's fingerprint from just before it was read. */
  readonly fingerprint?: string
}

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

  constructor(engine: Engine) {
    this.#engine = engine
  }

  async preview(source: FileSource, control: Control): Promise<SourceStage> {
    const status = await stat(source.path).catch(() => undefined)
    if (status?.isFIFO()) {
      const message = `${source.path} is a pipe, which can be read only once. Save it to a file first.`
      throw new OctopusError('file', message, { file: source.path })
    }
    const result = await this.#engine.run('read', { ...source, previewRows: PREVIEW_ROWS }, control)
    return { ...stageOf(result, 0), partial: true }
  }

  /** `afresh` reads the file even if it looks unchanged. */
  async read(source: FileSource, control: Control, afresh: boolean): Promise<SourceStage> {
    const fingerprint = await fingerprintOf(locationOf(source))
    const key = JSON.stringify([source.path, source.files, source.overrides, fingerprint])
    while (this.#reading.has(key)) await unlessAborted(this.#reading.get(key)!, control.signal)
    const cached = afresh ? undefined : this.#cache.get(key)
    if (cached) return cached

    const start = performance.now()
    const reading = this.#engine.run('read', source, control).then((result) => {
      const stage = stageOf(result, performance.now() - start)
      return this.#cache.set(key, { ...stage, partial: false, fingerprint })
    })
    const forget = (): boolean => this.#reading.delete(key)
    this.#reading.set(key, reading.then(forget, forget))
    return reading
  }
}

function stageOf({ table, detected, warnings }: ReadResult, milliseconds: number) {
  return { ...createStage(table, milliseconds), detected, warnings }
}
