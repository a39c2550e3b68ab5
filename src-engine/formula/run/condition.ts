import type { Expression } from '../expression.ts'

/** Which rows a filter keeps. Unlike an expression it has only two answers. */
export type Condition =
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Condition[] }
  | RangeCondition
  /** Rows whose code in the column `name` is marked with 1. */
  | { readonly kind: 'marked'; readonly name: string; readonly marks: Uint8Array }
  /** Rows in which a boolean expression is `wanted`, 0 or 1. */
  | { readonly kind: 'test'; readonly expression: Expression; readonly wanted: number }

/** Rows whose code in the column `name` is at least `from` and below `to`. */
export interface RangeCondition {
  readonly kind: 'range'
  readonly name: string
  readonly from: number
  readonly to: number
}
