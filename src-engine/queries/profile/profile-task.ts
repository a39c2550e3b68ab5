import type { Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { createStore } from '../../threads/store/store.ts'
import { detailsOf, overviewOf } from './column-profile.ts'

export const PROFILE_STORE = 'octopus/profiles'

const LEVELS = { overview: overviewOf, details: detailsOf }

export type ProfileLevel = keyof typeof LEVELS
export type Profile<Level extends ProfileLevel> = ReturnType<(typeof LEVELS)[Level]>

interface ProfileInput {
  readonly vector: Vector
  readonly level: ProfileLevel
  readonly key: string
}

/** Leaves the profile in the shared store, unless an earlier job has. */
export function profile({ vector, level, key }: ProfileInput, execution: Execution): void {
  const store = createStore(PROFILE_STORE)
  if (store.has(key)) return
  store.set(key, LEVELS[level](vector, execution))
  // The main thread cancels before it drops a view's keys, so one of the two removes this one.
  if (execution.cancel?.cancelled) store.remove(key)
  execution.cancel?.throwIfCancelled()
}
