import type { CodedStorage } from '../../columns/vector.ts'
import type { Expression } from '../expression.ts'
import { DEFINITIONS } from '../functions/catalogue.ts'

/** Which rows a filter keeps. Unlike an expression it has only two answers. */
export type Condition =
  | { readonly kind: 'all'; readonly parts: readonly Condition[] }
  | { readonly kind: 'any'; readonly parts: readonly Condition[] }
  | RangeCondition
  /** Rows whose code is marked with 1. */
  | (CodedColumn & { readonly kind: 'marked'; readonly marks: Uint8Array })
  /** Positions whose entry in `rows` has its bit set in `words`. */
  | { readonly kind: 'listed'; readonly rows: Int32Array; readonly words: Int32Array }
  /** Rows in which a boolean expression is `wanted`, 0 or 1. A cheap one costs less than picking rows out. */
  | {
      readonly kind: 'test'
      readonly expression: Expression
      readonly wanted: number
      readonly isCheap: boolean
    }

export interface CodedColumn {
  readonly name: string
  /** The codes of its stored rows, for a column that has none of its own. */
  readonly sketches?: CodedStorage
}

/** Rows whose code is at least `from` and below `to`. */
export interface RangeCondition extends CodedColumn {
  readonly kind: 'range'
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
