import { types } from 'node:util'
import { distinctNames } from '../../columns/table.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { pairwiseMatrix, type PairMeasure } from '../../kernels/statistics/pairwise.ts'
import { requireFunction, wrongArgument } from '../arguments/checks.ts'
import type { Column } from '../column.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/**
 * The callback's result for each pair of number columns. `symmetric` saves half of the calls, and
 * `diagonal` those of a column with itself.
 */
export function matrix(
  this: DataFrame,
  measure: (first: Column, second: Column) => number,
  withNames = true,
  symmetric = false,
  diagonal: number | null = null,
): DataFrame {
  requireFunction('The measure', measure)
  const numbers = this.numeric
  const names = numbers.headers
  const columns: number[][] = names.map(() => [])
  for (let row = 0; row < names.length; row++) {
    for (let column = 0; column < names.length; column++) {
      if (row === column && diagonal !== null) columns[column][row] = diagonal
      else if (symmetric && column < row) columns[column][row] = columns[row][column]
      // Each call gets copies, since a Column's arithmetic works in place.
      else columns[column][row] = measure(numbers.copy().col(row), numbers.copy().col(column))
      if (types.isPromise(columns[column][row]))
        throw wrongArgument('The measure', 'synchronous', measure)
    }
  }
  return matrixFrame(numbers, columns, withNames)
}

/** A matrix over the number columns, each pair taken on the rows where both are present. */
export type MatrixVerb = (this: DataFrame, withNames?: boolean) => DataFrame

function matrixVerb(measure: PairMeasure): MatrixVerb {
  return function (withNames = true) {
    const numbers = this.numeric
    const { table, execution } = stateOf(numbers)
    return matrixFrame(numbers, pairwiseMatrix(table.vectors, measure, execution), withNames)
  }
}

/** Pearson's correlation. */
export const corr: MatrixVerb = matrixVerb('corr')
/** Sample covariance. */
export const cov: MatrixVerb = matrixVerb('cov')
export const dot: MatrixVerb = matrixVerb('dot')
/** Euclidean distance. */
export const distance: MatrixVerb = matrixVerb('distance')

function matrixFrame(numbers: DataFrame, columns: number[][], withNames: boolean): DataFrame {
  const names = numbers.headers
  const vectors = columns.map((values) => vectorFromValues('number', values))
  if (withNames) vectors.unshift(vectorFromValues('text', names))
  const heading = withNames ? distinctNames([...names, 'column']).slice(-1) : []
  return derive(numbers, { names: [...heading, ...names], vectors, rowCount: names.length })
}
