import { schemaOf } from '../columns/schema.ts'
import type { Table } from '../columns/table.ts'
import { otherOf } from './other.ts'
import { answeredFrom, runOperations, type StepContext } from './run-operations.ts'
import { planStep, type Step } from './step.ts'

/** The table after the step. One that does not fit the table throws an error that says why. */
export function applyStep(table: Table, step: Step, context: StepContext): Table {
  const other = otherOf(step) === undefined ? [] : schemaOf(context.other())
  const operations = answeredFrom(table, planStep(step, schemaOf(table), other), context)
  context.onPlanned?.(operations)
  return runOperations(table, operations, context)
}
