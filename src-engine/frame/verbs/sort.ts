import { sortTable } from '../../kernels/sort/sort.ts'
import { requireChoice, wrongArgument } from '../arguments.ts'
import { namesOf, type ColumnRefs } from '../column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state.ts'

/** True is ascending. */
export type SortDirection = boolean | 'asc' | 'des' | 'desc'

/** Stable, with missing values last in both directions. Give one direction, or one for each column. */
export function sort(
  this: DataFrame,
  columns: ColumnRefs,
  ascending: SortDirection | readonly SortDirection[] = true,
): DataFrame {
  const { table, execution } = stateOf(this)
  const names = namesOf(table, columns)
  const directions = Array.isArray(ascending) ? ascending : names.map(() => ascending)
  if (directions.length !== names.length) {
    throw wrongArgument('The directions', `one for each of the ${names.length} columns`, ascending)
  }
  const order = names.map((column, index) => {
    const direction = requireChoice('A direction', directions[index], [
      true,
      false,
      'asc',
      'des',
      'desc',
    ])
    return { column, descending: direction !== true && direction !== 'asc' }
  })
  return derive(this, sortTable(table, order, execution))
}
