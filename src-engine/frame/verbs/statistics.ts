import { quantilesOf } from '../../kernels/statistics/quantiles.ts'
import { requireNumber } from '../arguments/checks.ts'
import { NUMERIC, vectorOf, type ColumnRef } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { MEASURES, type MeasureName } from '../compute/measures.ts'
import { stateOf } from '../state/state.ts'
import { measureAll } from './by-column.ts'

/** Missing values are skipped, and a result that is undefined is NaN. */
export interface StatisticVerb {
  /** Of one column. A date counts as milliseconds, and a boolean as 0 or 1. */
  (this: DataFrame, column: ColumnRef): number
  /** A frame with a row for each number column. */
  (this: DataFrame): DataFrame
}

function statisticVerb(name: MeasureName): StatisticVerb {
  return function (this: DataFrame, ...given: [ColumnRef] | []) {
    return given.length === 0 ? measureAll(this, name, MEASURES[name]) : this.col(given[0])[name]()
  } as StatisticVerb
}

export const sum: StatisticVerb = statisticVerb('sum')
/** 0 for a frame without rows. */
export const mean: StatisticVerb = statisticVerb('mean')
export const min: StatisticVerb = statisticVerb('min')
export const max: StatisticVerb = statisticVerb('max')
/** The maximum less the minimum. */
export const range: StatisticVerb = statisticVerb('range')
/** Of a sample: divided by one less than the count. */
export const variance: StatisticVerb = statisticVerb('var')
/** Of a sample. */
export const stdev: StatisticVerb = statisticVerb('stdev')
export const median: StatisticVerb = statisticVerb('median')
export const Q1: StatisticVerb = statisticVerb('Q1')
export const Q3: StatisticVerb = statisticVerb('Q3')
export const IQR: StatisticVerb = statisticVerb('IQR')
/** Adjusted for the sample's size. */
export const skewness: StatisticVerb = statisticVerb('skewness')
/** In excess of the normal distribution's, adjusted for the sample's size. */
export const kurtosis: StatisticVerb = statisticVerb('kurtosis')
/** The mean distance from the mean. */
export const mad: StatisticVerb = statisticVerb('mad')

/** The value below which `share` (0 to 1) of a column lies, interpolated between neighbours. */
export function quantile(this: DataFrame, column: ColumnRef, share: number): number {
  const { table, execution } = stateOf(this)
  return quantilesOf(
    vectorOf(table, column, NUMERIC),
    [requireNumber('The share', share)],
    execution,
  )[0]
}
