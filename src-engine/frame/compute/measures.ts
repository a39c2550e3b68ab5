import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { addValue, differenceOf, emptySum, totalOf } from '../../kernels/exact/sum.ts'
import { divide, multiply } from '../../formula/decimals.ts'
import { momentsOf } from '../../kernels/statistics/moments.ts'
import { quantilesOf } from '../../kernels/statistics/quantiles.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { ArithmeticName } from './arithmetic.ts'

export type Measure = (vector: Vector, execution: Execution) => number

export type MeasureName =
  | 'sum'
  | 'mean'
  | 'min'
  | 'max'
  | 'range'
  | 'var'
  | 'stdev'
  | 'median'
  | 'Q1'
  | 'Q3'
  | 'IQR'
  | 'skewness'
  | 'kurtosis'
  | 'mad'

/** Each skips missing values, and is NaN where it is undefined. */
export const MEASURES: Readonly<Record<MeasureName, Measure>> = {
  sum: (...input) => totalsOf(...input).sum,
  mean: (vector, execution) => (vector.length === 0 ? 0 : totalsOf(vector, execution).mean),
  min: (...input) => totalsOf(...input).min,
  max: (...input) => totalsOf(...input).max,
  range: (...input) => {
    const { min, max } = totalsOf(...input)
    return differenceOf(max, min)
  },
  var: (...input) => momentsOf(...input).variance,
  stdev: (...input) => momentsOf(...input).deviation,
  median: (vector, execution) => quantilesOf(vector, [0.5], execution)[0],
  Q1: (vector, execution) => quantilesOf(vector, [0.25], execution)[0],
  Q3: (vector, execution) => quantilesOf(vector, [0.75], execution)[0],
  IQR: (vector, execution) => {
    const [first, third] = quantilesOf(vector, [0.25, 0.75], execution)
    return differenceOf(third, first)
  },
  skewness: (...input) => momentsOf(...input).skewness,
  kurtosis: (...input) => momentsOf(...input).kurtosis,
  mad: (...input) => momentsOf(...input).meanDeviation,
}

/** The present values with the operator between them, from the top down. */
export const FOLDS: Readonly<Record<ArithmeticName, Measure>> = {
  add: MEASURES.sum,
  sub: (vector) => {
    const sum = emptySum()
    for (const value of numbersOf(vector)) addValue(sum, sum.count === 0 ? value : -value)
    return sum.count === 0 ? NaN : totalOf(sum)
  },
  mul: fold(multiply),
  div: fold(divide),
}

function numbersOf(vector: Vector): Float64Array {
  const values = new Float64Array(vector.length)
  readNumbers(vector, 0, vector.length, values)
  return values
}

function fold(combine: (a: number, b: number) => number): Measure {
  return (vector) => {
    let result: number | undefined
    for (const value of numbersOf(vector)) {
      if (!Number.isNaN(value)) result = result === undefined ? value : combine(result, value)
    }
    return result ?? NaN
  }
}
