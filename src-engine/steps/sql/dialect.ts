import type { ColumnType, Value } from '../../columns/vector.ts'
import type { Call } from '../../formula/expression.ts'

/**
 * What one database writes in its own way. A form gives the engine's answer, or else it calls
 * `noExactForm`: a near answer is never written.
 */
export interface Dialect {
  /** The type that holds each column type without loss. A date is a time in UTC, without a zone. */
  readonly types: Readonly<Record<ColumnType, string>>
  /** A constant. `isBesideDouble` says that the database will widen a plain number by itself. */
  literal(value: Value, type: ColumnType, isBesideDouble?: boolean): string
  /** A form for every function and operator that a checked formula can hold. */
  readonly functions: FunctionForms
  /** The statements that must run before `sql`. */
  preamble(sql: string): string
}

/** `args` is the SQL of each argument that is not a setting. The result must bind like a call. */
export type FunctionForm = (args: readonly string[], call: Call, scope: FormulaScope) => string
export type FunctionForms = Readonly<Record<string, FunctionForm>>

export interface FormulaScope {
  readonly dialect: Dialect
}

/** The database cannot give the engine's answer. Its message names the part, such as `a median`. */
export class NoExactForm extends Error {}

/** Gives up the operation that is being written, from any depth. */
export function noExactForm(part: string): never {
  throw new NoExactForm(part)
}
