import type { Column, Schema } from '../../columns/schema.ts'
import type { ColumnType, Value } from '../../columns/vector.ts'
import type { Call } from '../../formula/expression.ts'
import type { Aggregate } from '../../kernels/group/group-table.ts'
import type { Operation } from '../operation.ts'
import type { PlannedOperation, PlannedSource } from '../pipeline.ts'
import type { SqlNames } from './sql-names.ts'

/**
 * What one database writes in its own way. The writer has the rest, in standard SQL. A form that
 * cannot give the engine's answer calls `noExactForm`.
 */
export interface Dialect {
  /** The type that holds each column type without loss. A date is a time in UTC, without a zone. */
  readonly types: Readonly<Record<ColumnType, string>>
  /** A constant. `isBesideDouble` says that the database will widen a plain number by itself. */
  literal(value: Value, type: ColumnType, isBesideDouble?: boolean): string
  /** A form for every function and operator that a checked formula can hold. */
  readonly functions: FunctionForms
  readonly aggregates: Readonly<
    Record<Exclude<Aggregate['op'], 'q1' | 'q3' | 'percentile'>, AggregateForm>
  >
  percentile(percent: number): AggregateForm
  /** The aggregates that lie `fence` interquartile ranges outside the quartiles, the lower first. */
  fences(operand: Operand, fence: number): readonly string[]
  /** The value's bin, from 0, of `count` equally wide ones over the relation `from`. */
  binOfWidth(operand: Operand, count: number, from: string, names: SqlNames): string
  /** The window function for the last value that is present, up to its `OVER`. */
  lastPresent(value: string): string
  /** An array with a text for each of `values`, whose code point order is their natural order. */
  naturalKeys(values: readonly string[]): string
  /** What to sort by, if the value itself would not come in the engine's order. */
  sortKey?(value: string, type: ColumnType): string
  /** A date in a type that says that it is an instant. */
  instant(date: string): string
  /** Stops the query with this text. Without it, nothing is checked. */
  readonly fail?: (message: string) => string
  /** Without them, no cell is split into rows or unpacked. */
  readonly cells?: CellForms
  /** A short way to select all columns with some edits. Without it, each column is listed. */
  star?(edits: ColumnEdits): string
  /** A `SELECT` of the source's columns in the types of `types`, and the hidden row number. */
  source(source: PlannedSource, scope: NameScope): { select: string; note?: string }
  /** The statements that must run before `sql`. */
  preamble(sql: string): string
  /** Writes each operation in place of the common writer, given those that came before it. */
  operation?(scope: SqlScope, earlier: readonly Operation[]): string
  /** Whether rows have an order after these. By default they have from the start. */
  isOrdered?(operations: readonly Operation[]): boolean
  /** What ends a statement. By default a semicolon. */
  readonly ending?: string
}

/** `args` is the SQL of each argument that is not a setting. The result must bind like a call. */
export type FunctionForm = (args: readonly string[], call: Call, dialect: Dialect) => string
export type FunctionForms = Readonly<Record<string, FunctionForm>>

export interface Operand {
  readonly value: string
  /** What the values were like when the steps were planned. A form must stay right on others. */
  readonly decimals?: Column['decimals']
}

/** `over` follows each aggregate function: a filter, a window or nothing. `row` orders the rows. */
export type AggregateForm = (operand: Operand, over: string, row: string) => string

/** Each takes a text. An array that they give has at least one element, which may be missing. */
export interface CellForms {
  pieces(
    text: string,
    separator: string,
    trim: (piece: string) => string,
    skipEmpty: boolean,
  ): string
  /** The elements of a JSON array as texts, or else the text itself. */
  elements(text: string): string
  /** The value at these keys as text. The first key may be a place in an array, from 1. */
  member(text: string, keys: readonly string[]): string
  /** The text, unless it is blank, or a JSON object or array. */
  stray(text: string): string
}

/** All names are quoted. */
export interface ColumnEdits {
  readonly dropped?: readonly string[]
  readonly replaced?: readonly (readonly [column: string, sql: string])[]
  readonly renamed?: readonly (readonly [column: string, to: string])[]
}

export interface NameScope {
  readonly dialect: Dialect
  readonly names: SqlNames
}

/** A table in the query. It also has the hidden row number. */
export interface Relation {
  readonly from: string
  readonly columns: Schema
}

export interface SqlScope extends PlannedOperation, NameScope {
  /** The relation that holds the input. */
  readonly from: string
  readonly other?: Relation
  /** The rows have no order, and their hidden number is 0. */
  readonly unordered?: boolean
}

/** The database cannot give the engine's answer. Its message names the part, such as `a median`. */
export class NoExactForm extends Error {}

/** Gives up the operation that is being written, from any depth. */
export function noExactForm(part: string): never {
  throw new NoExactForm(part)
}
