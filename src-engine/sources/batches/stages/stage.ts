import type { Table } from '../../../columns/table.ts'
import type { Warning } from '../../../io/read-options.ts'
import { OctopusError } from '../../../runtime/errors.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { runOperation, type Operation } from '../../../steps/operation.ts'

/**
 * Starts a pass over a table: at least one batch, each with all the columns. Only those in `wanted`
 * are sure to have their values.
 */
export type Batches = (wanted: readonly string[]) => AsyncIterable<Table>

/** What a pass found out too late, under a key, for the next try at the same work. */
export type Lessons = Map<string, unknown>

export interface StageContext {
  readonly execution: Execution
  readonly lessons: Lessons
  /** Tells this stage's lessons from those of others. */
  readonly key: string
  /** Whether any task has to do with time zones. */
  readonly hasZones: boolean
  readonly onWarning?: (warning: Warning) => void
}

/** For operations without a second table. */
export function run(table: Table, operations: readonly Operation[], execution: Execution): Table {
  return operations.reduce(
    (input, operation) => runOperation(input, operation, execution, noOther),
    table,
  )
}

function noOther(): never {
  throw new OctopusError('argument', 'There is no second table.')
}
