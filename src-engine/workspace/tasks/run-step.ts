import type { Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import { applyStep } from '../steps/apply-step.ts'
import type { Step } from '../steps/index.ts'

interface StepInput {
  readonly table: Table
  readonly step: Step
  /** The table that the step's `other` field names, if it has one. */
  readonly other?: Table
}

export function runStep({ table, step, other }: StepInput, execution: Execution): Table {
  return applyStep(table, step, {
    execution,
    other() {
      if (!other) throw new TypeError(`A ${step.kind} step names no other table.`)
      return other
    },
  })
}
