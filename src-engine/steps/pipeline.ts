import { schemaOf, type Column, type Schema } from '../columns/schema.ts'
import type { Table } from '../columns/table.ts'
import type { Detected, ReadOverrides, Warning } from '../io/read-options.ts'
import { LONG, placesIn } from '../kernels/exact/short-decimal.ts'
import { countMissing } from '../kernels/missing.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { answeredFrom } from './run-operations.ts'
import { columnsAfter, type Operation } from './operation.ts'
import { answered } from './question.ts'
import { planStep, type Step } from './step.ts'

/** A file and the steps to apply to it. Tables are given where they are at hand. */
export interface Pipeline {
  readonly source: FileRead &
    ({ readonly table: Table } | { readonly table?: undefined; readonly columns: Schema })
  readonly stages: readonly PipelineStage[]
}

interface FileRead {
  readonly path: string
  /** If only these files of the folder `path` were read. */
  readonly files?: readonly string[]
  readonly overrides: ReadOverrides
  readonly detected: Detected
  readonly warnings: readonly Warning[]
}

export interface PipelineStage {
  readonly step: Step
  /** The step's place in its list, from 1. */
  readonly number: number
  /** The table after the step. */
  readonly table?: Table
  readonly other?: Pipeline
}

/** A pipeline as operations, with the columns before and after each. It holds no rows. */
export interface Plan {
  readonly source: PlannedSource
  readonly stages: readonly PlannedStage[]
  /** Of the result. */
  readonly columns: Schema
}

export interface PlannedSource extends FileRead {
  readonly columns: Schema
}

export interface PlannedStage {
  readonly number: number
  /** Such as `Step 3 (add column)`. It holds no text of the user's, so it is safe in a comment. */
  readonly title: string
  readonly operations: readonly PlannedOperation[]
  readonly other?: Plan
}

export interface PlannedOperation {
  readonly operation: Operation
  readonly input: Schema
  readonly output: Schema
}

/** A pipeline in another language. */
export interface Script {
  readonly text: string
  /** What the user must know before running it. The text says the same in comments. */
  readonly notes: readonly string[]
}

export function resultOf({ source, stages }: Pipeline): Table | undefined {
  return (stages.at(-1) ?? source).table
}

/**
 * Checks every step, and throws at the first that does not fit. Only a step that asks a question
 * needs its input table. Otherwise a table only adds facts to its schema.
 */
export function planPipeline(pipeline: Pipeline, execution: Execution): Plan {
  const plans = new Map<Pipeline, Plan>()

  function plan(part: Pipeline): Plan {
    if (plans.has(part)) return plans.get(part)!
    const { path, files, overrides, detected, warnings } = part.source
    let { table } = part.source
    let columns = part.source.table ? survey(part.source.table, execution) : part.source.columns
    const source = { path, files, overrides, detected, warnings, columns }
    const stages = part.stages.map((stage): PlannedStage => {
      const other = stage.other && plan(stage.other)
      const rows = (known: Table | undefined): Table => known ?? refuseQuestion(stage)
      const asking = planStep(stage.step, columns, other?.columns)
      const context = { execution, other: () => rows(resultOf(stage.other!)) }
      const operations = (
        table ? answeredFrom(table, asking, context) : answered(asking, () => refuseQuestion(stage))
      ).map((operation) => {
        const input = columns
        columns = columnsAfter(operation, input, other?.columns)
        return { operation, input, output: columns }
      })
      table = stage.table
      if (table) columns = survey(table, execution)
      return { number: stage.number, title: titleOf(stage), operations, other }
    })
    plans.set(part, { source, stages, columns })
    return plans.get(part)!
  }

  return plan(pipeline)
}

/** The schema, with the facts that only a look at the values gives. */
function survey(table: Table, execution: Execution): Schema {
  return schemaOf(table).map((column, index): Column => {
    const vector = table.vectors[index]
    if (countMissing(vector, execution) === vector.length) return { ...column, blank: true }
    const places = column.type === 'number' && !column.decimals ? placesIn(vector) : LONG
    return places === LONG ? column : { ...column, decimals: { places, most: Infinity } }
  })
}

function refuseQuestion(stage: PipelineStage): never {
  throw new OctopusError(
    'argument',
    `${titleOf(stage)} depends on the values. Read the rows first.`,
  )
}

function titleOf({ number, step }: PipelineStage): string {
  return `Step ${number} (${step.kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)})`
}
