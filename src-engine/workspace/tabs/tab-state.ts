import type { Detected, ReadOverrides, Warning } from '../../io/read-options.ts'
import type { Failure } from '../../queries/failure.ts'
import type { Step } from '../../steps/step.ts'
import type { ViewInfo } from '../views/state.ts'

/** What a tab tells about itself, as plain data that JSON can carry. */
export interface TabState {
  /** Lasts across restarts. Progress and cancelling of the tab's loads and steps go by this id. */
  readonly id: string
  readonly name: string
  /** For showing only. */
  readonly path: string
  /** If only these files of the folder `path` are read. */
  readonly files?: readonly string[]
  /** The name of the tab whose steps this one started with. It does not follow that tab. */
  readonly copiedFrom?: string
  /** True for the generated sample. */
  readonly sample: boolean
  readonly status: 'loading' | 'computing' | 'ready' | 'failed'
  /** A panel is waiting for work on all the rows of a table that is not held. */
  readonly asking?: boolean
  /** Why the last load failed or stopped. After a failed reload the earlier table stays, `ready`. */
  readonly error?: Failure
  readonly overrides: ReadOverrides
  readonly detected?: Detected
  readonly warnings: readonly Warning[]
  readonly steps: readonly Step[]
  /** How many of the steps the view is after, if not all. */
  readonly upTo?: number
  /** The latest finished view. It stays readable while the next is computed. */
  readonly view?: ViewInfo
  /** Set when the file on disk is no longer the one that was read. */
  readonly onDisk?: 'changed' | 'missing'
  /** Whatever the renderer keeps with the tab, such as column widths. */
  readonly layout?: string
}
