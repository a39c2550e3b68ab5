import type { Table } from '../../columns/table.ts'
import { during, intoMorsels, type Execution } from '../../runtime/execution.ts'
import { requireMemory } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import type { ReadOverrides, ReadRequest, Warning } from '../read-options.ts'
import { reportingDamage } from './damage.ts'
import { decodeKernel, type Task } from './decode-kernel.ts'
import type { GroupedFile, Statistics } from './grouped-file.ts'
import {
  readColumns,
  tableColumns,
  type Choice,
  type Filled,
  type TableColumn,
} from './read-typed.ts'
import { Rooms } from './rooms.ts'
import { INTEGER } from './scalars.ts'

export interface GroupChoice extends Choice {
  /** Positions in the file's groups. By default all. */
  readonly groups?: readonly number[]
}

/** The first rows of a group. */
interface Run {
  readonly group: number
  readonly rows: number
}

/** The most rows in one piece, which should fit the second-level cache as doubles. */
const PIECE_ROWS = 1 << 15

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

async function fillColumns(
  file: GroupedFile,
  columns: readonly Filled[],
  runs: readonly Run[],
  overrides: ReadOverrides,
  execution: Execution,
): Promise<number> {
  const rowCount = runs.reduce((sum, { rows }) => sum + rows, 0)
  // Every value takes a byte at least, so a table that cannot fit is refused before it is read.
  requireMemory(rowCount * columns.length)
  const isStored = ({ column }: Filled): boolean => column.source < file.columns.length
  for (const filled of columns) if (!isStored(filled)) fillRange(file, filled, runs)

  const all = columns
    .filter(isStored)
    .map((filled) => ({ ...filled, stored: file.stored(filled.column) }))
  const rooms = new Rooms()
  const kernel = decodeKernel(file.kernel, file.open, rooms)
  let done = 0
  try {
    for (const needsLibrary of [false, true]) {
      const some = all.filter(({ stored }) => Boolean(stored.needsLibrary) === needsLibrary)
      const tasks = some
        .flatMap(({ stored }, column) => {
          const rows = Math.max(execution.morselRows, stored.leastRows ?? 0)
          return intoMorsels(runs, (run) => run.rows, rows).map((bundle, order) => {
            const parts = bundle.map(({ group, rows }) => ({ part: stored.part(group), rows }))
            return { column, parts, order } satisfies Task<unknown> & { order: number }
          })
        })
        .sort((left, right) => left.order - right.order)
      const job = {
        source: file.source,
        overrides,
        pieceRows: Math.min(PIECE_ROWS, execution.morselRows),
        cancel: execution.cancel?.buffer,
        columns: some.map(({ stored, builder, column }) => {
          return { column: stored.column, type: builder.type, isTrial: !column.isChosen }
        }),
        tasks,
      }
      const isSmall = rowCount * some.length <= execution.morselRows
      const results = await pool.runAsync(kernel, job, tasks.length, {
        ...during(execution, done / all.length, (done += some.length) / all.length),
        threads: needsLibrary || isSmall ? 1 : execution.threads,
      })
      for (const [at, { column }] of tasks.entries()) some[column].builder.absorb(results[at])
    }
  } finally {
    rooms.close()
  }
  return rowCount
}

function fillRange(file: GroupedFile, { column, builder }: Filled, runs: readonly Run[]): void {
  const { start, step } = file.ranges[column.source - file.columns.length]
  let total = 0
  const firstRows = file.groups.map(({ rowCount }) => (total += rowCount) - rowCount)
  for (const { group, rows } of runs) {
    for (let from = 0; from < rows; from += PIECE_ROWS) {
      const to = Math.min(rows, from + PIECE_ROWS)
      builder.addEach((row) => start + step * (firstRows[group] + row), from, to)
    }
  }
}
