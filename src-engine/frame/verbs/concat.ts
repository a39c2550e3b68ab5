import type { Table } from '../../columns/table.ts'
import { concatRows } from '../../kernels/concat.ts'
import { asList, requireChoice } from '../arguments.ts'
import { requireEvenLength, tableOfColumns, type ColumnData } from '../build-table.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state.ts'

/**
 * Appends the rows of other frames (axis 0), matching columns by name, or their columns (axis 1),
 * where a second `id` becomes `id2`.
 */
export function concat(
  this: DataFrame,
  others: DataFrame | readonly DataFrame[],
  axis: 0 | 1 = 0,
): DataFrame {
  const tables = [this, ...asList(others)].map((frame) => stateOf(frame).table)
  const byRows = requireChoice('The axis', axis, [0, 1]) === 0
  return derive(this, byRows ? concatRows(tables, stateOf(this).execution) : sideBySide(tables))
}

/** A new frame with one more column. By default it is named as the `Column` or `Series` is. */
export function appendCol(this: DataFrame, values: ColumnData, name?: string): DataFrame {
  const { table, execution } = stateOf(this)
  const chosen =
    name ?? (values as { name?: string } | null)?.name ?? `column_${table.names.length + 1}`
  const added = tableOfColumns([values], [chosen], execution)
  return derive(this, sideBySide([table, added]))
}

function sideBySide(tables: readonly Table[]): Table {
  const given = tables.flatMap((table) => table.names)
  const taken = new Set(given)
  const seen = new Set<string>()
  const names = given.map((name) => {
    let free = name
    for (let number = 2; seen.has(name) && taken.has(free); number++) free = `${name}${number}`
    seen.add(name)
    taken.add(free)
    return free
  })
  const vectors = tables.flatMap((table) => table.vectors)
  return requireEvenLength(names, vectors, vectors[0]?.length ?? 0)
}
