// A table that is not held, as plain data from which the engine thread can ask its source again.
import type { Table } from '../../columns/table.ts'
import type { FileSource } from '../../sources/file-source.ts'
import type { Place } from '../../sources/source.ts'
import type { Secret } from '../../sources/trino/access.ts'
import type { Step } from '../../steps/step.ts'

/** A source that the engine thread keeps open under `key`. It may hold a secret: never show it. */
export interface Origin extends FileSource {
  readonly key: string
  readonly place: Place
  readonly secret?: Secret
}

export interface Plan {
  readonly origin: Origin
  readonly steps: readonly PlanStep[]
}

export interface PlanStep {
  /** Stands for this step with all those before it. */
  readonly key: string
  readonly step: Step
  readonly other?: Table | Plan
}

export interface Large {
  readonly plan: Plan
  /** Absent if the rows were not counted. */
  readonly rowCount?: number
}

/** The most that a table which is not held shows. */
export const FIRST_ROWS = 1000
