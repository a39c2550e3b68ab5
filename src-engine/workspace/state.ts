// What the workspace tells about itself. All of it is plain data that JSON can carry.
import type { DateReading } from '../columns/date-readings.ts'
import type { ColumnType, Unit, Value } from '../columns/vector.ts'
import type { Detected, ReadOverrides, Warning } from '../io/read-options.ts'
import type { Failure } from './failure.ts'
import type { Step, StepOf } from './steps/index.ts'

export interface ColumnInfo {
  readonly name: string
  readonly type: ColumnType
  readonly unit?: Unit
  /** Dates: the IANA zone in which to show them. Absent if they have none, and are shown as UTC. */
  readonly zone?: string
  /** Numbers: no value has more digits after the point. Absent if that is not known. */
  readonly decimals?: number
  /** Dates: every value is a whole number of these. Absent if that is not known. */
  readonly resolution?: 'day' | 'second'
  /** Numbers and dates: no value lies outside, though none may be at the ends. */
  readonly bounds?: readonly [low: number, high: number]
}

export interface StepReport {
  readonly id: string
  /** `blocked` follows a failed step. `waiting` is for the file to finish loading. */
  readonly status: 'done' | 'off' | 'failed' | 'blocked' | 'waiting'
  /** The columns that the step is given. */
  readonly inputColumns: readonly ColumnInfo[]
  /** Rows after the step, if it is done. */
  readonly rowCount?: number
  readonly milliseconds?: number
  readonly error?: Failure
  /** What a step that is done has lost. */
  readonly warnings?: readonly string[]
  /** Once a step that uses another tab is done: the ids of that tab's steps that went into it. */
  readonly included?: readonly string[]
}

/** A table that never changes. If a step failed, it is the table from before that step. */
export interface ViewInfo {
  /** Never reused. */
  readonly id: string
  readonly tabId: string
  readonly columns: readonly ColumnInfo[]
  readonly rowCount: number
  /** Rows of the file, before any step. */
  readonly sourceRowCount: number
  /** True while these are only the file's first rows, with no step applied. */
  readonly partial: boolean
  /** One for each of the tab's steps; in a derived view, one for each added step. */
  readonly steps: readonly StepReport[]
  /** The renames among the steps that made the table, in order. */
  readonly renames: readonly Pick<StepOf<'rename'>, 'id' | 'columns'>[]
  /** Time spent on what was not cached: reading the file, or the steps that changed. */
  readonly milliseconds: number
  readonly bytes: number
}

export interface TabState {
  /** Lasts across restarts. Progress and cancelling of the tab's loads and steps go by this id. */
  readonly id: string
  readonly name: string
  /** For showing only. */
  readonly path: string
  /** The name of the tab whose steps this one started with. It does not follow that tab. */
  readonly copiedFrom?: string
  /** True for the generated sample. */
  readonly sample: boolean
  readonly status: 'loading' | 'computing' | 'ready' | 'failed'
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

/** Rows `from`..`to` (exclusive) of the columns at these positions, in this order. */
export interface CellRange {
  readonly from: number
  readonly to: number
  readonly columns: readonly number[]
}

export interface Cell {
  readonly row: number
  readonly column: number
}

export interface RowWindow {
  readonly from: number
  /** `columns[c][r]` is row `from + r` of the `c`th column asked for. */
  readonly columns: readonly (readonly Value[])[]
}

export interface RangeSummary {
  readonly cells: number
  /** Cells that are not missing. */
  readonly present: number
  /** Present cells of number columns, which the other figures are about. */
  readonly numbers: number
  readonly sum: number | null
  readonly mean: number | null
  readonly min: number | null
  readonly max: number | null
}

export interface ReadPreview {
  readonly columns: readonly ColumnInfo[]
  readonly rows: RowWindow
  /** For each column that has numbers, the reading that they look like as dates. */
  readonly readings: readonly (DateReading | null)[]
  readonly detected: Detected
  readonly warnings: readonly Warning[]
}
