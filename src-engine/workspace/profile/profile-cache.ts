import { vectorNamed } from '../../columns/table.ts'
import { createStore } from '../../threads/store/store.ts'
import { withSignals } from '../engine/abort.ts'
import type { Engine } from '../engine/engine.ts'
import { GoneError } from '../../queries/failure.ts'
import type { View } from '../views/view.ts'
import { columnOrigin } from './column-origin.ts'
import {
  PROFILE_STORE,
  type Profile,
  type ProfileLevel,
} from '../../queries/profile/profile-task.ts'

/** The main thread's side of the store of profiles, which the engine thread fills. */
export class ProfileCache {
  readonly #engine: Engine
  /** For each key that was asked for, the id of the stage that it describes. */
  readonly #stageIds = new Map<string, number>()

  constructor(engine: Engine) {
    this.#engine = engine
  }

  /** A known profile is given at once, however busy the engine is. */
  async get<Level extends ProfileLevel>(
    view: View,
    column: string,
    level: Level,
    cancel?: AbortSignal,
  ): Promise<Profile<Level>> {
    vectorNamed(view.large ? view.table : view.wholeTable(), column)
    const { stage, name } = columnOrigin(view, column)
    const key = `${stage.id}/${level}/${name}`
    const store = createStore<Profile<Level>>(PROFILE_STORE)
    this.#stageIds.set(key, stage.id)
    if (!store.has(key)) {
      const input = { vector: vectorNamed(stage.table, name), level, key }
      await withSignals([view.released, cancel], (signal) =>
        this.#engine.run('profile', input, { signal, background: true }),
      )
    }
    const profile = store.get(key)
    if (!profile) throw new GoneError('view')
    return profile
  }

  /** Drops the profiles of every table that is not one of these views, or a step towards one. */
  keepOnly(views: readonly View[]): void {
    const held = new Set(
      views.flatMap(({ content }) => [
        content.source.id,
        ...content.outcomes.map(({ stage }) => stage.id),
      ]),
    )
    for (const [key, stageId] of this.#stageIds) {
      if (held.has(stageId)) continue
      createStore(PROFILE_STORE).remove(key)
      this.#stageIds.delete(key)
    }
  }
}
