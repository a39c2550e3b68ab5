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
  /** By default all rows. */
  readonly runs?: readonly Run[]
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

/** Reads some columns of some groups. `asText` names those that other groups turn to text. */
export function readGroups(
  file: GroupedFile,
  request: ReadRequest,
  { runs = firstRuns(file, request.previewRows), ...choice }: GroupChoice = {},
): Promise<{ table: Table; warnings: Warning[] }> {
  return reportingDamage(file.source, file.format, () => {
    const fill = (columns: readonly Filled[], execution: Execution): Promise<number> =>
      fillColumns(file, columns, runs, request.overrides, execution)
    return readColumns(columnsOf(file, request.overrides), fill, request, choice)
  })
}

function firstRuns({ groups }: GroupedFile, left: number = Infinity): Run[] {
  return groups.flatMap(({ rowCount }, group): Run[] => {
    const rows = Math.min(left, rowCount)
    left -= rows
    return rows > 0 ? [{ group, rows }] : []
  })
}
