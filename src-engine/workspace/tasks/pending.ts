// Stands in for steps/apply-step.ts until it exists.
import type { Table } from '../../columns/table.ts'
import { sortTable } from '../../kernels/sort/sort.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Step } from '../steps/index.ts'
import type { StepContext } from '../steps/step-kind.ts'

export function applyStep(table: Table, step: Step, { execution }: StepContext): Table {
  if (step.kind === 'sort') return sortTable(table, step.keys, execution)
  throw new OctopusError('argument', `A ${step.kind} step cannot run yet.`)
}
