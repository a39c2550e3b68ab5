import { checkedNames, columnNamed, withColumns } from '../../columns/schema.ts'
import type { Column, Schema } from '../../columns/schema.ts'
import { vectorNamed, withVector, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import type { Comparison } from '../parts/comparison.ts'
import type { Verdict } from '../parts/verdict.ts'

/** What a step found out, beside the table that it gives. */
export interface Findings {
  readonly verdicts?: readonly Verdict[]
  readonly comparison?: Comparison
}

export type OnFindings = (findings: Findings) => void

/** What one verb means. `Fields` is what an operation says beside its verb. */
export interface OperationKind<Fields> {
  /** The output's columns. Throws if the operation does not fit the input. */
  columns(operation: Fields, input: Schema, other: Schema): Schema
  /** `other` gives the second table of a step that has one. */
  run(
    operation: Fields,
    table: Table,
    execution: Execution,
    other: () => Table,
    onFindings?: OnFindings,
  ): Table
}

export interface Warned {
  /** What planning found that the user should know. */
  readonly warnings: readonly string[]
}

export interface OnColumns {
  readonly columns: readonly string[]
}

/** For an operation that looks at `columns`, and only chooses or orders rows. */
export function sameColumns({ columns }: OnColumns, input: Schema): Schema {
  checkedNames(input, columns)
  return input
}

/** An operation that replaces each of its columns with another of the same length. */
export function columnByColumn<Fields extends OnColumns>(change: {
  column(input: Column, operation: Fields): Column
  vector(input: Vector, operation: Fields, execution: Execution): Vector
}): OperationKind<Fields> {
  return {
    columns: (operation, input) =>
      withColumns(
        input,
        operation.columns.map((name) => change.column(columnNamed(input, name), operation)),
      ),
    run: (operation, table, execution) =>
      withVectors(table, operation.columns, execution, (index, part) =>
        change.vector(vectorNamed(table, operation.columns[index]), operation, part),
      ),
  }
}

/** Makes a vector for each name, with an equal share of the progress. */
export function withVectors(
  table: Table,
  names: readonly string[],
  execution: Execution,
  make: (index: number, execution: Execution) => Vector,
): Table {
  const share = (index: number): Execution =>
    during(execution, index / names.length, (index + 1) / names.length)
  return names.reduce(
    (result, name, index) => withVector(result, name, make(index, share(index))),
    table,
  )
}

export function numberColumn({ name }: Pick<Column, 'name'>): Column {
  return { name, type: 'number' }
}
