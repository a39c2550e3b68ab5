// What the editors of steps ask of the engine thread.
import { vectorNamed, type Table } from '../columns/table.ts'
import type { ColumnType } from '../columns/vector.ts'
import { checkFormula, reviewDates, withKeyValues, type Schema } from '../formula/index.ts'
import { countJoin, joinedNames, type JoinCounts, type JoinSpec } from '../kernels/join/join.ts'
import { surveyReadings } from '../kernels/survey-readings.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { toFailure, type Failure } from './failure.ts'
import { conversionFailures, type Conversion } from '../steps/plan/change-type.ts'
import { positionsOfOrigin, type RowOrigin } from '../steps/row-origin.ts'
import type { Pipeline } from '../steps/pipeline.ts'
import { pipelineToProgram } from '../steps/program/to-program.ts'
import { pipelineToSql } from '../steps/sql/to-sql.ts'
import { proposeKey } from './propose-key.ts'

/** The type of a formula's result, or its first mistake. */
export type FormulaCheck =
  | { readonly type: ColumnType; readonly error?: undefined }
  | { readonly type?: undefined; readonly error: Failure }

export interface JoinPreview extends JoinCounts {
  /** The names of the result's columns. */
  readonly columns: readonly string[]
}

export const stepTasks = {
  checkFormula(input: { formula: string; schema: Schema; type?: ColumnType }): FormulaCheck {
    try {
      return { type: checkFormula(input.formula, input.schema, input.type) }
    } catch (error) {
      if (!(error instanceof OctopusError)) throw error
      return { error: toFailure(error) }
    }
  },

  previewChangeType: (input: { conversion: Conversion; table: Table }, execution: Execution) =>
    conversionFailures(input.conversion, input.table, execution),

  surveyReadings: ({ table, column }: { table: Table; column: string }, execution: Execution) =>
    surveyReadings(vectorNamed(table, column), execution),

  reviewDates: ({ table, formula }: { table: Table; formula: string }, execution: Execution) =>
    reviewDates(formula, table, execution),

  proposeKey,

  previewJoin: (
    { left, right, spec }: { left: Table; right: Table; spec: JoinSpec },
    execution: Execution,
  ): JoinPreview => ({
    ...countJoin(left, right, withKeyValues(left, right, spec, execution), execution),
    columns: joinedNames(left.names, right.names, spec),
  }),

  findRow: ({ table, origin }: { table: Table; origin: RowOrigin }, execution: Execution) =>
    positionsOfOrigin(table, origin, execution)?.at(0) ?? null,

  writeScript: (
    { pipeline, language }: { pipeline: Pipeline; language: 'sql' | 'program' },
    execution: Execution,
  ) => (language === 'sql' ? pipelineToSql : pipelineToProgram)(pipeline, execution),
}
