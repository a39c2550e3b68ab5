// What the editors of steps ask of the engine thread.
import { schemaOf, type Schema } from '../columns/schema.ts'
import { vectorNamed, type Table } from '../columns/table.ts'
import type { ColumnType } from '../columns/vector.ts'
import { checkFormula, digitsLostBy, reviewDates, withKeyValues } from '../formula/index.ts'
import { concatVectors } from '../kernels/concat.ts'
import { countJoin, joinedNames, type JoinCounts, type JoinSpec } from '../kernels/join/join.ts'
import { surveyReadings } from '../kernels/survey-readings.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { answeredFrom } from '../steps/run-operations.ts'
import {
  askFailures,
  conversionFormula,
  eachConversion,
  EXAMPLES,
  type Conversion,
  type ConversionFailures,
} from '../steps/kinds/change-type.ts'
import { positionsOfOrigin, positionsOfOrigins, type RowOrigin } from '../steps/parts/row-origin.ts'
import type { Pipeline } from '../steps/pipeline.ts'
import { pipelineToProgram } from '../steps/program/to-program.ts'
import { TRINO } from '../steps/sql/dialects/trino/index.ts'
import { pipelineToSql } from '../steps/sql/to-sql.ts'
import { toFailure, type Failure } from './failure.ts'
import { findRenames } from './find-renames.ts'
import { proposeGroups } from './propose-groups.ts'
import { proposeKey } from './propose-key.ts'
import { proposeRowKey } from './propose-row-key.ts'
import { proposeRules } from './propose-rules.ts'
import { findTexts, proposeMerges } from './spellings.ts'

/** The type of a formula's result, or its first mistake. */
export type FormulaCheck =
  | { readonly type: ColumnType; readonly error?: undefined }
  | { readonly type?: undefined; readonly error: Failure }

export interface ConversionPreview extends ConversionFailures {
  /** The columns that they are in. */
  readonly columns: readonly string[]
  /** Says which values convert only with other digits, if any do. */
  readonly rounded?: string
}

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

  previewChangeType(
    { conversion, table }: { conversion: Conversion; table: Table },
    execution: Execution,
  ): ConversionPreview {
    const schema = schemaOf(table)
    const context = { execution, other: () => table }
    const conversions = eachConversion(conversion, schema)
    const failing = conversions
      .map((each) => ({
        ...answeredFrom(table, askFailures(each, schema), context),
        column: each.column,
      }))
      .filter(({ count }) => count > 0)
    const [rounded] = conversions.flatMap((each) =>
      digitsLostBy(conversionFormula(each, schema), table, execution),
    )
    return {
      count: failing.reduce((sum, { count }) => sum + count, 0),
      examples: [...new Set(failing.flatMap(({ examples }) => examples))].slice(0, EXAMPLES),
      columns: failing.map(({ column }) => column),
      ...(rounded && { rounded }),
    }
  },

  /** Of those of `moreColumns` that have the type of `column`, too. */
  surveyReadings(
    {
      table,
      column,
      moreColumns = [],
    }: { table: Table; column: string; moreColumns?: readonly string[] },
    execution: Execution,
  ) {
    const first = vectorNamed(table, column)
    const more = table.vectors.filter(
      ({ type }, at) => type === first.type && moreColumns.includes(table.names[at]),
    )
    return surveyReadings(
      more.length > 0 ? concatVectors([first, ...more], execution) : first,
      execution,
    )
  },

  reviewDates: ({ table, formula }: { table: Table; formula: string }, execution: Execution) =>
    reviewDates(formula, table, execution),

  proposeKey,
  proposeGroups,
  proposeRowKey,
  proposeRules,
  findRenames,
  findTexts,
  proposeMerges,

  previewJoin: (
    { left, right, spec }: { left: Table; right: Table; spec: JoinSpec },
    execution: Execution,
  ): JoinPreview => ({
    ...countJoin(left, right, withKeyValues(left, right, spec, execution), execution),
    columns: joinedNames(left.names, right.names, spec),
  }),

  findRow: ({ table, origin }: { table: Table; origin: RowOrigin }, execution: Execution) =>
    positionsOfOrigin(table, origin, execution)?.at(0) ?? null,

  findRows: (
    { table, origins }: { table: Table; origins: readonly RowOrigin[] },
    execution: Execution,
  ) =>
    positionsOfOrigins(table, origins, execution).map((positions) =>
      positions ? (positions.at(0) ?? ('left out' as const)) : ('lost' as const),
    ),

  writeScript: (
    { pipeline, language }: { pipeline: Pipeline; language: 'sql' | 'trino' | 'program' },
    execution: Execution,
  ) =>
    language === 'program'
      ? pipelineToProgram(pipeline, execution)
      : pipelineToSql(pipeline, execution, language === 'trino' ? TRINO : undefined),
}
