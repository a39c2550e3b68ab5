import type { Table } from '../../columns/table.ts'
import { during } from '../../runtime/execution.ts'
import type { Step } from './index.ts'
import { planStep } from './plan/plan-step.ts'
import { runOperation } from './run-operation.ts'
import type { StepContext } from './step-kind.ts'

/** The table after the step. One that does not fit the table throws an error that says why. */
export function applyStep(table: Table, step: Step, { execution, other }: StepContext): Table {
  const operations = planStep(step, table, { ...execution, onProgress: undefined })
  const { length } = operations
  return operations.reduce(
    (input, operation, index) =>
      runOperation(input, operation, {
        execution: during(execution, index / length, (index + 1) / length),
        other,
      }),
    table,
  )
}
