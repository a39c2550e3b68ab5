import type { Table } from '../columns/table.ts'
import { digitsLostBy } from '../formula/index.ts'
import { traced } from '../kernels/lineage.ts'
import { during, type Execution } from '../runtime/execution.ts'
import { runOperation, type Operation } from './operation.ts'
import type { OnFindings } from './operations/define-operation.ts'
import { answered, type Asking } from './question.ts'

export interface StepContext {
  readonly execution: Execution
  /** The result of the table that the step's `other` field names. Throws if it has no such field. */
  readonly other: () => Table
  /** Told of what the step lost, although it ran. Without a `code`, it lost digits. */
  readonly onWarning?: (message: string, code?: string) => void
  /** With it, a check that fails is told of and throws nothing. */
  readonly onFindings?: OnFindings
  /** Told what the step came down to. */
  readonly onPlanned?: (operations: readonly Operation[]) => void
}

/** Answers each question from the rows in memory. */
export function answeredFrom<Result>(
  table: Table,
  asking: Asking<Result>,
  { execution, other }: StepContext,
): Result {
  const quiet = { execution: { ...execution, onProgress: undefined }, other }
  return answered(asking, ({ about, operations, read }) =>
    read(runOperations(about ? other() : table, operations, quiet), quiet.execution),
  )
}

export function runOperations(
  table: Table,
  operations: readonly Operation[],
  { execution, other, onWarning, onFindings }: StepContext,
): Table {
  const { length } = operations
  return operations.reduce((input, operation, index) => {
    const part = during(execution, index / length, (index + 1) / length)
    const output = runOperation(input, operation, part, () => traced(other()), onFindings)
    for (const formula of onWarning ? formulasOf(operation) : []) {
      for (const message of digitsLostBy(formula, input, execution)) onWarning!(message)
    }
    if ('warnings' in operation)
      for (const message of operation.warnings) onWarning?.(message, 'step')
    return output
  }, traced(table))
}

export function formulasOf(operation: Operation): string[] {
  if (operation.verb === 'filter') return [operation.formula]
  return operation.verb === 'compute' ? operation.columns.map(({ formula }) => formula) : []
}
