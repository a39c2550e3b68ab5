import type { Kernel } from './kernel.ts'

/** Lets a program keep track of its memory during jobs. The pool and its script each take a set. */
export interface JobHooks {
  /** Further kernels, which a worker loads when it first rests or is asked for one that it lacks. */
  moreKernels?(): Promise<readonly Kernel<never, unknown>[]>
  /** On every thread between morsels, and on the caller while it waits. */
  readonly onPause?: () => void
  /** On a worker: a note to send along with its results. */
  readonly noteOn?: (results: unknown) => unknown
  /** On the caller, with that note. */
  readonly onNote?: (note: never) => void
  /** On a worker, once it has replied to every job that it has begun. */
  readonly afterJob?: () => void
  /** On a worker: true if it should be retired even though the pool would keep it. */
  readonly isWorn?: () => boolean
  /** On a worker that is idle or is asked to, in place of a plain collection. */
  readonly collect?: () => void
}
