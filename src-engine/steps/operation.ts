import type { Value } from '../columns/vector.ts'
import type { Aggregate } from '../kernels/group/group-table.ts'
import type { JoinSpec } from '../kernels/join/join.ts'
import type { PivotSpec } from '../kernels/pivot.ts'
import type { TextOrder } from '../kernels/sort/sort.ts'

/**
 * What a step comes down to once it has been checked against its table: names exist, values have
 * their column's type, and defaults are filled in. Running a step, and copying it as SQL or as a
 * program, all start from these.
 */
export type Operation =
  | { readonly verb: 'filter'; readonly formula: string }
  /** No formula reads another's result. */
  | { readonly verb: 'compute'; readonly columns: readonly Computed[] }
  | { readonly verb: 'select' | 'drop' | 'distinct'; readonly columns: readonly string[] }
  | { readonly verb: 'rename'; readonly columns: readonly Renamed[] }
  | {
      readonly verb: 'sort'
      readonly keys: readonly { column: string; descending: boolean }[]
      readonly order?: TextOrder
    }
  | { readonly verb: 'slice'; readonly end: 'first' | 'last'; readonly count: number }
  | { readonly verb: 'sample'; readonly count: number; readonly seed: number }
  | {
      readonly verb: 'dropMissing'
      readonly columns: readonly string[]
      readonly match: 'any' | 'all'
    }
  | { readonly verb: 'dropOutliers'; readonly columns: readonly string[]; readonly fence: number }
  | { readonly verb: 'change'; readonly columns: readonly string[]; readonly change: Change }
  /** Adds a column `name_value` for each value of `column`. */
  | { readonly verb: 'oneHot'; readonly column: string; readonly name: string }
  | {
      readonly verb: 'group'
      readonly keys: readonly string[]
      readonly aggregates: readonly Aggregate[]
    }
  | { readonly verb: 'pivot'; readonly spec: PivotSpec }
  | { readonly verb: 'append' }
  | { readonly verb: 'join'; readonly spec: JoinSpec }

export type OperationOf<Verb extends Operation['verb']> = Operation & { readonly verb: Verb }

/** Replaces one column with another of the same length. */
export type Change =
  | { readonly method: 'fill'; readonly value: NonNullable<Value> }
  | { readonly method: 'mean' | 'median' | 'previous' | 'next' }
  | { readonly method: 'range' | 'standard' | 'label' | 'cumulativeSum' }
  | { readonly method: 'equalWidth' | 'equalFrequency'; readonly count: number }
  | { readonly method: 'clip'; readonly min?: number; readonly max?: number }
  /** `rows` are positions, rising. */
  | { readonly method: 'setCell'; readonly rows: readonly number[]; readonly value: Value }

export interface Computed {
  readonly name: string
  readonly formula: string
}

export interface Renamed {
  readonly from: string
  readonly to: string
}
