import type { Table } from '../../columns/table.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { hasRoomFor, MAX_BUFFER_BYTES, releaseMemory } from '../../runtime/memory.ts'

/**
 * Throws unless the rows of `table` can be repeated to `rowCount` in all, beside new columns that
 * take `widths` bytes a row.
 */
export function requireRoom(
  action: string,
  table: Table,
  rowCount: number,
  widths: readonly number[],
): void {
  const indexes = new Set([
    undefined,
    ...[...table.vectors, ...(table.lineage ?? [])].map(({ rows }) => rows),
  ])
  const all = [...widths, ...Array.from(indexes, () => 4), table.lineage ? 4 : 0]
  const bytes = rowCount * all.reduce((sum, width) => sum + width)
  if (all.every((width) => width * rowCount <= MAX_BUFFER_BYTES)) {
    if (hasRoomFor(bytes)) return
    releaseMemory()
    if (hasRoomFor(bytes)) return
  }
  throw new OctopusError(
    'limit',
    `${action} would give ${rowCount.toLocaleString('en-US')} rows, which do not fit in memory. ` +
      'Filter the rows first.',
  )
}
