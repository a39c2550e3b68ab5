import type { Table } from '../columns/table.ts'
import { digitsLostBy } from '../formula/index.ts'
import { traced } from '../kernels/lineage.ts'
import { during } from '../runtime/execution.ts'
import type { Step } from './step.ts'
import type { Operation } from './operation.ts'
import { planStep } from './plan/plan-step.ts'
import { runOperation } from './run-operation.ts'
import type { StepContext } from './step-kind.ts'

/** The table after the step. One that does not fit the table throws an error that says why. */
export function applyStep(table: Table, step: Step, context: StepContext): Table {
  const { execution, onWarning } = context
  const operations = planStep(step, table, { ...execution, onProgress: undefined })
  const { length } = operations
  return operations.reduce((input, operation, index) => {
    const part = during(execution, index / length, (index + 1) / length)
    const output = runOperation(input, operation, {
      execution: part,
      other: () => traced(context.other()),
    })
    for (const formula of onWarning ? formulasOf(operation) : []) {
      for (const message of digitsLostBy(formula, input, execution)) onWarning!(message)
    }
    return output
  }, traced(table))
}

function formulasOf(operation: Operation): string[] {
  if (operation.verb === 'filter') return [operation.formula]
  return operation.verb === 'compute' ? operation.columns.map(({ formula }) => formula) : []
}
