import { randomUUID } from 'node:crypto'
import { toFailure } from '../../queries/failure.ts'
import type { Origin } from '../../queries/large/plan.ts'
import type { ShownSource } from '../../queries/large/stages.ts'
import type { FileSource } from '../../sources/file-source.ts'
import { isAddress } from '../../steps/recipe/address.ts'
import type { Engine } from '../engine/engine.ts'
import type { Servers } from './servers.ts'
import type { ReadControl, SourceStage } from './source-stages.ts'
import { createShownStage } from './stage.ts'

/** Opens tables in Trino, and files that do not fit. Each stays open while a stage comes from it. */
export class LargeSources {
  readonly #engine: Engine
  readonly #servers: Servers
  readonly #closer = new FinalizationRegistry<string>((key) => {
    if (this.#engine.isRunning) this.#engine.run('closeOrigin', key).catch(() => undefined)
  })

  constructor(engine: Engine, servers: Servers) {
    this.#engine = engine
    this.#servers = servers
  }

  open(file: FileSource, control: ReadControl): Promise<SourceStage> {
    const keyed = { ...file, key: randomUUID() }
    if (!isAddress(file.path)) return this.#open({ ...keyed, place: 'batches' }, control)
    return this.#servers.reach(file.path, (secret) =>
      this.#open({ ...keyed, place: 'trino', secret }, control),
    )
  }

  /** A cancel while the rows are counted leaves a stage that works, without the count. */
  async #open(origin: Origin, control: ReadControl): Promise<SourceStage> {
    const start = performance.now()
    this.#closer.register(origin, origin.key)
    const stageOf = (shown: ShownSource): SourceStage => ({
      ...createShownStage(shown, { origin, steps: [] }, performance.now() - start),
      detected: shown.detected,
      warnings: shown.warnings,
      partial: false,
      origin,
    })
    const first = await this.#engine.run('openLarge', origin, control)
    control.onFirstRows?.({ ...stageOf(first), partial: true })
    try {
      return stageOf(await this.#engine.run('measureLarge', origin, control))
    } catch (error) {
      if (toFailure(error).code !== 'cancelled') throw error
      return stageOf(first)
    }
  }
}
