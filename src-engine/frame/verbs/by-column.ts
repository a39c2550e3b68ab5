// Frames that have a row for each column of another.
import type { Vector } from '../../columns/vector.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { chosenNames, vectorOf } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import type { Measure } from '../compute/measures.ts'
import { derive, stateOf } from '../state/state.ts'

/** `names` under the heading `column`, beside the given results. */
export function byColumn(
  frame: DataFrame,
  names: readonly string[],
  results: Readonly<Record<string, Vector>>,
): DataFrame {
  return derive(frame, {
    names: ['column', ...Object.keys(results)],
    vectors: [vectorFromValues('text', names), ...Object.values(results)],
    rowCount: names.length,
  })
}

/** One measure of every number column, under the heading `name`. */
export function measureAll(frame: DataFrame, name: string, measure: Measure): DataFrame {
  const { table, execution } = stateOf(frame)
  const names = chosenNames(table, null, ['number'])
  const results = names.map((column) => measure(vectorOf(table, column), execution))
  return byColumn(frame, names, { [name]: vectorFromValues('number', results) })
}
