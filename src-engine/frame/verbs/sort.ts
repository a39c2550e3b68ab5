import { sortTable, type TextOrder } from '../../kernels/sort/sort.ts'
import { requireChoice, requireRecord, wrongArgument } from '../arguments/checks.ts'
import { namesOf, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** True is ascending. */
export type SortDirection = boolean | 'asc' | 'des' | 'desc'

export interface SortOptions {
  /** `natural` ignores case and accents first, and takes runs of digits by value. By default `codePoint`. */
  readonly order?: TextOrder
}

export function textOrderOf({ order = 'codePoint' }: SortOptions): TextOrder {
  return requireChoice<TextOrder>('The order', order, ['codePoint', 'natural'])
}

/** Stable, with missing values last in both directions. Give one direction, or one for each column. */
export function sort(
  this: DataFrame,
  columns: ColumnRefs,
  ascending: SortDirection | readonly SortDirection[] = true,
  options: SortOptions = {},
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
  const textOrder = textOrderOf(requireRecord("A sort's options", options))
  return derive(this, sortTable(table, order, execution, textOrder))
}
