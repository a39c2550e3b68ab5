import { readValues } from '../../columns/read-value.ts'
import type { Value, Vector } from '../../columns/vector.ts'
import { compareText } from '../../formula/functions/compare-text.ts'
import { groupTable } from '../../kernels/group/group-table.ts'
import { histogramOf, type Histogram } from '../../kernels/statistics/histogram.ts'
import { momentsOf } from '../../kernels/statistics/moments.ts'
import { quantilesOf } from '../../kernels/statistics/quantiles.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import { sliceVector } from '../../kernels/take.ts'
import type { Execution } from '../../runtime/execution.ts'
import {
  frequenciesOf,
  shortened,
  topValuesOf,
  type TopValue,
  type TopValues,
} from './top-values.ts'

/** What a header shows: a histogram of numbers and dates, or else the commonest values. */
export interface Overview {
  readonly rows: number
  readonly missing: number
  readonly histogram?: Histogram
  readonly values?: TopValues
}

/** Exact figures. One that the type lacks, or that the values leave undefined, is `null`. */
export interface Summary {
  readonly missing: number
  readonly distinct: number
  readonly min: Value
  readonly max: Value
  /** Of numbers only. */
  readonly mean: number | null
  readonly top: readonly TopValue[]
}

export interface Details extends Summary {
  readonly rows: number
  /** Of numbers and dates, interpolated between neighbours. */
  readonly quartiles: readonly (number | null)[]
  /** Of numbers, taken as a sample. */
  readonly deviation: number | null
  /** Of a table that is not held, whose overview is only of its first rows. */
  readonly histogram?: Histogram
  /** Left out for want of memory: the quartiles and the deviation, or also `distinct` and `top`. */
  readonly omitted?: 'spread' | 'values'
}

/** Enough for a bar for each day of a month. */
export const MOST_BARS = 32
const OVERVIEW_VALUES = 3
export const SUMMARY_VALUES = 10
const QUARTILES = [0.25, 0.5, 0.75]
const SLICE_ROWS = 1 << 16

/** At most two passes over the rows, in memory that hardly depends on their number. */
export function overviewOf(vector: Vector, execution: Execution): Overview {
  const rows = vector.length
  if (hasScale(vector)) {
    const histogram = histogramOf(vector, MOST_BARS, execution)
    return { rows, missing: histogram.missing, histogram }
  }
  const values = topValuesOf(vector, OVERVIEW_VALUES, execution)
  return { rows, missing: values.missing, values }
}

/** With as many of the commonest values as are `listed`. */
export function summaryOf(vector: Vector, execution: Execution, listed = 0): Summary {
  const { values, ...counts } = frequenciesOf(vector, listed, execution)
  if (vector.type === 'text') return { ...counts, ...textRange(values, execution), mean: null }
  const { min, max, mean } = totalsOf(vector, execution)
  const asValue = (end: number): Value =>
    vector.type === 'boolean' && counts.distinct > 0 ? end === 1 : defined(end)
  const ends = { min: asValue(min), max: asValue(max) }
  return { ...counts, ...ends, mean: vector.type === 'number' ? defined(mean) : null }
}

export function detailsOf(vector: Vector, execution: Execution): Details {
  const summary = summaryOf(vector, execution, SUMMARY_VALUES)
  const [min, max] = [summary.min, summary.max].map((end) => end && shortened(end).value)
  const quartiles = hasScale(vector)
    ? quantilesOf(vector, QUARTILES, execution)
    : QUARTILES.map(() => NaN)
  return {
    ...summary,
    rows: vector.length,
    min,
    max,
    quartiles: quartiles.map((at) => defined(vector.type === 'date' ? Math.round(at) : at)),
    deviation: vector.type === 'number' ? defined(momentsOf(vector, execution).deviation) : null,
  }
}

function hasScale({ type }: Vector): boolean {
  return type === 'number' || type === 'date'
}

function defined(figure: number): number | null {
  return Number.isNaN(figure) ? null : figure
}

/** In slices, because the work on one group cannot be interrupted. */
function textRange(texts: Vector, execution: Execution): Pick<Summary, 'min' | 'max'> {
  const aggregates = (['min', 'max'] as const).map((op) => ({ op, column: 'text', name: op }))
  const ends: string[] = []
  for (let from = 0; from < texts.length; from += SLICE_ROWS) {
    const slice = sliceVector(texts, from, Math.min(texts.length, from + SLICE_ROWS))
    const table = { names: ['text'], vectors: [slice], rowCount: slice.length }
    const found = groupTable(table, [], aggregates, execution).vectors.flatMap((end) =>
      readValues(end),
    )
    ends.push(...found.filter((end) => typeof end === 'string'))
  }
  ends.sort(compareText)
  return { min: ends.at(0) ?? null, max: ends.at(-1) ?? null }
}
