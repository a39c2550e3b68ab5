import type { Table } from '../columns/table.ts'
import type { Detected, ReadOverrides, Warning } from '../io/read-options.ts'
import type { Execution } from '../runtime/execution.ts'
import type { Step } from './step.ts'
import type { Operation } from './operation.ts'
import { planStep } from './plan/plan-step.ts'
import { runOperation } from './run-operation.ts'

/** A file and the steps that were applied to it, with every table along the way. */
export interface Pipeline {
  readonly source: PipelineSource
  readonly stages: readonly PipelineStage[]
}

export interface PipelineSource {
  readonly path: string
  readonly overrides: ReadOverrides
  readonly detected: Detected
  readonly warnings: readonly Warning[]
  readonly table: Table
}

export interface PipelineStage {
  readonly step: Step
  /** The step's place in its list, from 1. */
  readonly number: number
  /** The table after the step. */
  readonly table: Table
  readonly other?: Pipeline
}

/** A pipeline in another language. */
export interface Script {
  readonly text: string
  /** What the user must know before running it. The text says the same in comments. */
  readonly notes: readonly string[]
}

export interface PlannedOperation {
  readonly operation: Operation
  readonly input: Table
  readonly output: Table
}

export function resultOf({ source, stages }: Pipeline): Table {
  return (stages.at(-1) ?? source).table
}

/** The operations of a stage. Only the tables between two of them have to be computed again. */
export function operationsOf(
  { source, stages }: Pipeline,
  index: number,
  execution: Execution,
): PlannedOperation[] {
  const { step, table, other } = stages[index]
  let output = (stages[index - 1] ?? source).table
  const operations = planStep(step, output, execution)
  const context = { execution, other: () => resultOf(other!) }
  return operations.map((operation) => {
    const input = output
    output = operation === operations.at(-1) ? table : runOperation(input, operation, context)
    return { operation, input, output }
  })
}

/** Such as `Step 3 (add column)`. It holds no text of the user's, so it is safe in a comment. */
export function titleOf({ number, step }: PipelineStage): string {
  return `Step ${number} (${step.kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)})`
}
