import type { Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { ReadOverrides, ReadRequest, Warning } from '../read-options.ts'
import { reportingDamage } from './damage.ts'
import { fillColumns, type Run } from './fill-columns.ts'
import type { GroupedFile, Statistics } from './grouped-file.ts'
import {
  readColumns,
  tableColumns,
  type Choice,
  type Filled,
  type TableColumn,
} from './read-typed.ts'
import { INTEGER } from './scalars.ts'

export interface GroupChoice extends Choice {
  /** Positions in the file's groups. By default all. */
  readonly groups?: readonly number[]
}

/** The columns of the table that the file gives. */
export function columnsOf(file: GroupedFile, overrides: ReadOverrides): TableColumn[] {
  const ranges = file.ranges.map(({ name }) => ({ name, shape: INTEGER }))
  return tableColumns([...file.columns, ...ranges], overrides)
}

/** Nothing is known of a column that was given another type. */
export function statisticsOf(file: GroupedFile, column: TableColumn, group: number): Statistics {
  const isPlain = column.source < file.columns.length && column.type === column.leaf.scalar.type
  return (isPlain && file.stored(column).statistics?.(group)) || {}
}

/** Reads some columns of some groups. With `asText` from `findLargeColumns`, types are the file's. */
export function readGroups(
  file: GroupedFile,
  request: ReadRequest,
  { groups = [...file.groups.keys()], ...choice }: GroupChoice = {},
): Promise<{ table: Table; warnings: Warning[] }> {
  return reportingDamage(file.source, file.format, () => {
    let left = request.previewRows ?? Infinity
    const runs = groups.flatMap((group): Run[] => {
      const rows = Math.min(left, file.groups[group].rowCount)
      left -= rows
      return rows > 0 ? [{ group, rows }] : []
    })
    const fill = (columns: readonly Filled[], execution: Execution): Promise<number> =>
      fillColumns(file, columns, runs, request.overrides, execution)
    return readColumns(columnsOf(file, request.overrides), fill, request, choice)
  })
}

/**
 * Those of the `names` that a whole read turns to text, having a number beyond 2^53. Nothing else
 * lets a type depend on the rows. It reads only the groups that statistics leave in doubt.
 */
export async function findLargeColumns(
  file: GroupedFile,
  { overrides, execution }: ReadRequest,
  names?: readonly string[],
): Promise<string[]> {
  const large = new Set<string>()
  const open = columnsOf(file, overrides).filter(
    ({ leaf, isChosen }) =>
      !isChosen && leaf.scalar.mayBeTooLarge && (names?.includes(leaf.name) ?? true),
  )
  const quiet = { overrides, execution: { ...execution, onProgress: undefined } }
  for (const [group, { rowCount }] of file.groups.entries()) {
    const columns = open
      .filter((column) => {
        const { least, greatest, missing } = statisticsOf(file, column, group)
        const isSafe = missing === rowCount || (least !== undefined && greatest !== undefined)
        return !isSafe && !large.has(column.leaf.name)
      })
      .map(({ leaf }) => leaf.name)
    if (columns.length === 0) continue
    const { table } = await readGroups(file, quiet, { columns, groups: [group] })
    for (const [at, { type }] of table.vectors.entries())
      if (type === 'text') large.add(columns[at])
  }
  return [...large]
}
