import type { Expression } from '../expression.ts'
import { DEFINITIONS } from '../functions/catalogue.ts'

/** Which rows a filter keeps. Unlike an expression it has only two answers. */
export type Condition =
  | { readonly kind: 'all'; readonly parts: readonly Condition[] }
  | { readonly kind: 'any'; readonly parts: readonly Condition[] }
  | RangeCondition
  /** Rows whose code in the column `name` is marked with 1. */
  | { readonly kind: 'marked'; readonly name: string; readonly marks: Uint8Array }
  /** Positions whose entry in `rows` has its bit set in `words`. */
  | { readonly kind: 'listed'; readonly rows: Int32Array; readonly words: Int32Array }
  /** Rows in which a boolean expression is `wanted`, 0 or 1. A cheap one costs less than picking rows out. */
  | {
      readonly kind: 'test'
      readonly expression: Expression
      readonly wanted: number
      readonly isCheap: boolean
    }

/** Rows whose code in the column `name` is at least `from` and below `to`. */
export interface RangeCondition {
  readonly kind: 'range'
  readonly name: string
  readonly from: number
  readonly to: number
}

/** What each value of text costs, at the least. */
const TEXT_COST = 30

/** Roughly, nanoseconds for each row. */
export function costOf(condition: Condition): number {
  if (condition.kind === 'range') return 0.1
  if (condition.kind === 'test') return expressionCost(condition.expression)
  return 'parts' in condition ? condition.parts.reduce((sum, part) => sum + costOf(part), 0) : 1
}

export function expressionCost(expression: Expression): number {
  if (expression.kind !== 'call') return expression.type === 'text' ? TEXT_COST : 0.4
  const { lanes, batch } = DEFINITIONS.get(expression.name)!
  const own = expression.type === 'text' ? TEXT_COST : lanes?.(expression) ? 0.4 : batch ? 4 : 15
  return expression.args.reduce((sum, arg) => sum + expressionCost(arg), own)
}
