import { isDeepStrictEqual } from 'node:util'
import type { Table } from '../../columns/table.ts'
import { describeColumns } from '../../queries/column-info.ts'
import type { ColumnInfo } from '../../queries/column-info.ts'
import type { Findings } from '../../steps/operations/define-operation.ts'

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
}

let nextId = 0

export function createStage(table: Table, milliseconds: number, previous?: Stage): Stage {
  const described = describeColumns(table)
  // Messages carry one array only once, which counts when there are thousands of columns.
  const same = previous && isDeepStrictEqual(described, previous.columns)
  return { id: nextId++, table, columns: same ? previous.columns : described, milliseconds }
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
