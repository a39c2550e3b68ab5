// What a view tells about itself. All of it is plain data that JSON can carry.
import type { DateReading } from '../../columns/date-readings.ts'
import type { Value } from '../../columns/vector.ts'
import type { Detected, Warning } from '../../io/read-options.ts'
import type { ColumnInfo } from '../../queries/column-info.ts'
import type { Failure } from '../../queries/failure.ts'
import type { Findings } from '../../steps/operations/define-operation.ts'
import type { StepOf } from '../../steps/step.ts'
import type { Placement } from '../../sources/run-steps.ts'
import type { Place } from '../../sources/source.ts'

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
  readonly findings?: Findings
  /** Once a step that uses another tab is done: the ids of that tab's steps that went into it. */
  readonly included?: readonly string[]
  /** Where it ran, if its input was not held. */
  readonly placement?: Placement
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
  /** Set if the table is too large to hold. Then `rowCount` is only of the first rows, and this of all. */
  readonly large?: { readonly rowCount?: number }
  /** Set for a table in Trino or a file that does not fit, also once the steps have left few rows. */
  readonly source?: { readonly place: Place; readonly isCounted: boolean }
  /** One for each of the tab's steps; in a derived view, one for each added step. */
  readonly steps: readonly StepReport[]
  /** The renames among the steps that made the table, in order. */
  readonly renames: readonly Pick<StepOf<'rename'>, 'id' | 'columns'>[]
  /** Time spent on what was not cached: reading the file, or the steps that changed. */
  readonly milliseconds: number
  readonly bytes: number
}

/** Rows `from`..`to` (exclusive) of the columns at these positions, in this order. */
export interface CellRange {
  readonly from: number
  readonly to: number
  readonly columns: readonly number[]
}

export interface RowWindow {
  readonly from: number
  /** `columns[c][r]` is row `from + r` of the `c`th column asked for. */
  readonly columns: readonly (readonly Value[])[]
}

export interface ReadPreview {
  readonly columns: readonly ColumnInfo[]
  readonly rows: RowWindow
  /** For each column that has numbers, the reading that they look like as dates. */
  readonly readings: readonly (DateReading | null)[]
  readonly detected: Detected
  readonly warnings: readonly Warning[]
}
