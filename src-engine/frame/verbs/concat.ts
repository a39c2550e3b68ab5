import { isDeepStrictEqual } from 'node:util'
import type { Table } from '../../columns/table.ts'
import { concatRows } from '../../kernels/concat.ts'
import { asList, requireChoice } from '../arguments/checks.ts'
import { requireEvenLength, tableOfColumns, type ColumnData } from '../input/build-table.ts'
import type { DataFrame } from '../data-frame.ts'
import { keepingDType, type DeclaredVector } from '../values/dtypes.ts'
import { derive, stateOf, warn } from '../state/state.ts'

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
  if (!byRows) return derive(this, sideBySide(tables))
  const joined = derive(this, withDTypes(concatRows(tables, stateOf(this).execution), tables))
  const { indexers } = joined.metadata
  for (const [input, { labels }] of Object.entries(indexers)) {
    const agrees = (frame: DataFrame): boolean =>
      isDeepStrictEqual(frame.metadata.indexers[input]?.labels ?? labels, labels)
    if (asList(others).every(agrees)) continue
    delete indexers[input]
    const differ = `The frames give the values of ${JSON.stringify(input)} different ids`
    warn(joined, 'labels', `${differ}. Encode them after appending.`)
  }
  return joined
}

/** A column keeps the dtype that all of its parts were given. */
function withDTypes(joined: Table, tables: readonly Table[]): Table {
  const byName = tables.map(
    ({ names, vectors }) => new Map(names.map((name, i) => [name, vectors[i]])),
  )
  const vectors = joined.vectors.map((vector, index) => {
    const parts: DeclaredVector[] = byName.flatMap(
      (columns) => columns.get(joined.names[index]) ?? [],
    )
    return parts.every(({ dtype }) => dtype === parts[0].dtype)
      ? keepingDType(vector, parts[0])
      : vector
  })
  return { ...joined, vectors }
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
