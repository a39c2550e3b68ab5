// What a chart is drawn from: plain data, whose size does not grow with the table's.
import type { Value } from '../../columns/vector.ts'
import type { ColumnInfo } from '../column-info.ts'
import type { ChartKind, SpecOf, TimeUnit } from './spec.ts'

/** A row that is left out counts once, under the first reason that applies. */
export interface LeftOut {
  readonly missing: number
  /** Numbers beyond 1e300 count as infinite, since no axis could be worked out for them. */
  readonly infinite: number
  readonly outliers: number
}

export type Label = NonNullable<Value>

export interface Bar {
  readonly label: Label
  readonly value: number
  readonly rows: number
}

export interface Series {
  /** Absent if the line is not split. */
  readonly label?: Label
  readonly rows: number
  /** One for each position. Null where no row is, unless the measure is a count or a sum. */
  readonly values: readonly (number | null)[]
}

/** The values from `from` up to, but without, `to`. */
export interface Bin {
  readonly from: number
  readonly to: number
}

export interface Figures {
  readonly bar: {
    readonly bars: readonly Bar[]
    /** How many bars there would be without a limit. */
    readonly groups: number
  }
  readonly line: {
    readonly unit?: TimeUnit
    /** Rising. For dates, the start of every period from the first to the last. */
    readonly positions: readonly number[]
    readonly series: readonly Series[]
    /** How many lines there would be without a limit. */
    readonly groups: number
    /** True if no point stands for more than one row. */
    readonly singleRows: boolean
  }
  readonly histogram: {
    readonly bins: readonly (Bin & { readonly rows: number })[]
    /** True if a bin can hold only its `from`, as when whole numbers are in bins of 1. */
    readonly discrete: boolean
  }
  /** A scatter has distinct points, or else the cells of a grid that are not empty. */
  readonly scatter: {
    readonly points: readonly { readonly x: number; readonly y: number; readonly rows: number }[]
    readonly cells: readonly { readonly x: Bin; readonly y: Bin; readonly rows: number }[]
  }
  readonly correlation: {
    /** Null where a pair has no correlation, as when a column is constant. */
    readonly matrix: readonly (readonly (number | null)[])[]
    /** Rows that lack a value in some column. They still count for the pairs that they have. */
    readonly incomplete: number
  }
}

/** What the engine works out for one kind of chart. */
export type Computed<Kind extends ChartKind> = Figures[Kind] & { readonly leftOut: LeftOut }

export type ChartOf<Kind extends ChartKind> = Computed<Kind> & {
  readonly kind: Kind
  readonly spec: SpecOf<Kind>
  /** The columns that the spec names. */
  readonly columns: readonly ColumnInfo[]
  readonly rowCount: number
}

export type Chart = { [Kind in ChartKind]: ChartOf<Kind> }[ChartKind]
