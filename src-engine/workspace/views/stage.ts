import { isDeepStrictEqual } from 'node:util'
import type { Table } from '../../columns/table.ts'
import { labelsOf } from '../../columns/vector.ts'
import { describeColumns } from '../../queries/column-info.ts'
import type { ColumnInfo } from '../../queries/column-info.ts'
import type { Findings } from '../../steps/operations/define-operation.ts'
import type { Large, Plan } from '../../queries/large/plan.ts'
import type { Shown } from '../../queries/large/stages.ts'
import type { Placement } from '../../sources/run-steps.ts'
import { OctopusError } from '../../runtime/errors.ts'

/** A table as read from a file, or as a step left it. */
export interface Stage {
  readonly id: number
  readonly table: Table
  readonly columns: readonly ColumnInfo[]
  /** How long it took to make from the stage before. */
  readonly milliseconds: number
  /** After a step: the memory that it does not share with the stage before. */
  readonly addedBytes?: number
  /** After a step: what it lost, although it ran. */
  readonly losses?: readonly string[]
  readonly findings?: Findings
  /** Set if `table` is only the first rows: how to ask the source about them all. */
  readonly large?: Large
  /** After a step whose input was not held: where it ran. */
  readonly placement?: Placement
}

let nextId = 0

export function createStage(table: Table, milliseconds: number, previous?: Stage): Stage {
  const described = describeColumns(table)
  // Messages carry one array only once, which counts when there are thousands of columns.
  const same = previous && isDeepStrictEqual(described, previous.columns)
  return { id: nextId++, table, columns: same ? previous.columns : described, milliseconds }
}

export function createShownStage(shown: Shown, plan: Plan, milliseconds: number): Stage {
  const stage = createStage(shown.table, milliseconds)
  if (shown.isWhole) return stage
  // What the storage of the first rows tells need not hold for the others.
  const { names, vectors } = shown.table
  const columns = vectors.map((vector, at) => ({
    name: names[at],
    type: vector.type,
    ...labelsOf(vector),
  }))
  return { ...stage, columns, large: { plan, rowCount: shown.rowCount } }
}

const firstRows = new WeakMap<Stage, Stage>()

/** The rows that a stage holds, as a table in their own right. */
export function heldPart(stage: Stage): Stage {
  if (!stage.large) return stage
  if (!firstRows.has(stage)) firstRows.set(stage, { ...stage, id: nextId++, large: undefined })
  return firstRows.get(stage)!
}

/** Undefined if the rows are not held, and were not counted. */
export function rowCountOf({ table, large }: Stage): number | undefined {
  return large ? large.rowCount : table.rowCount
}

export function notHeld(subject: string): OctopusError {
  const message = `${subject} is too large to hold, and only its first rows are here. Filter or group it until it fits, or export it.`
  return new OctopusError('argument', message)
}

/** Finds a stage again for as long as a view holds it. It keeps none alive itself. */
export class StageCache<S extends Stage = Stage> {
  readonly #stages = new Map<string, WeakRef<S>>()
  readonly #sweeper = new FinalizationRegistry<string>((key) => {
    if (!this.get(key)) this.#stages.delete(key)
  })

  get(key: string): S | undefined {
    return this.#stages.get(key)?.deref()
  }

  set(key: string, stage: S): S {
    this.#stages.set(key, new WeakRef(stage))
    this.#sweeper.register(stage, key)
    return stage
  }
}
