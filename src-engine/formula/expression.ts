import type { Column } from '../columns/schema.ts'
import type { ColumnType, Vector } from '../columns/vector.ts'

/** A value inside the evaluator: booleans are 0 and 1, and only text uses `null` for missing. */
export type Scalar = number | string | null

/** A formula after its type check. Plain data, so it can be posted to the pool. */
export type Expression = Constant | ColumnReference | Call | Lookup

export interface Typed {
  readonly type: ColumnType
  /** As a vector's. */
  readonly zone?: string
  /** A plain day, or a time written without an offset. Beside a date with a zone, it is local. */
  readonly floats?: boolean
}

export interface Constant extends Typed {
  readonly kind: 'constant'
  readonly value: Scalar
}

export interface ColumnReference extends Column {
  readonly kind: 'column'
  /** A power of ten to multiply by, which makes whole numbers of a packed column. */
  readonly scale?: number
}

export interface Call extends Typed {
  readonly kind: 'call'
  readonly name: string
  /** The arguments that may differ from row to row. */
  readonly args: readonly Expression[]
  /** The arguments that cannot: a unit, a pattern, the list of `in`. */
  readonly settings: readonly Scalar[]
}

/** A part of a formula that was computed ahead, for every code of the one column it reads. */
export interface Lookup extends Typed {
  readonly kind: 'lookup'
  readonly name: string
  /** The result for code `n` is at position `n`. */
  readonly results: Vector
  readonly scale?: number
}

export function isMissing(value: Scalar): boolean {
  return value === null || Number.isNaN(value)
}

export function missingConstant(type: ColumnType): Constant {
  return { kind: 'constant', type, value: type === 'text' ? null : NaN }
}

/** The names of the columns that the expression reads. */
export function columnsRead(expression: Expression, names = new Set<string>()): Set<string> {
  if (expression.kind === 'call') for (const arg of expression.args) columnsRead(arg, names)
  else if (expression.kind !== 'constant') names.add(expression.name)
  return names
}
