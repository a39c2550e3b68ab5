// How an edit names its row, so that it finds it again whatever the steps before it have become.
import { z } from 'zod'
import type { Ancestry, Table } from '../../columns/table.ts'
import { lineageOf, totalRows } from '../../kernels/lineage.ts'
import { checkOf, rowsWithCheck } from '../../kernels/row-checks.ts'
import type { Execution } from '../../runtime/execution.ts'

const sourceRowSchema = z.strictObject({
  /** Which of the tables that rows come from: the tab's own is 0, and the others follow. */
  table: z.int().nonnegative(),
  /** From 0, in that table. */
  row: z.int().nonnegative(),
  /** A hash of the row's values there. */
  check: z.string().regex(/^[0-9a-f]{16}$/),
})

/** The row of a file or of a summary that a row came from, and then those it was joined to. */
export const rowOriginSchema = z.array(sourceRowSchema).min(1).max(1000)

export type RowOrigin = z.infer<typeof rowOriginSchema>
type SourceRow = RowOrigin[number]

interface Source {
  readonly table: Table
  readonly ancestry: Ancestry
  /** The number that the table's first row has in the ancestry. */
  readonly first: number
}

export function originOf(table: Table, position: number): RowOrigin {
  return sourcesOf(lineageOf(table)).flatMap(({ table: source, ancestry, first }, index) => {
    const row = rowAt(ancestry, position) - first
    return row >= 0 && row < source.rowCount
      ? { table: index, row, check: checkOf(source, row) }
      : []
  })
}

/**
 * Where the row is in `table`: nowhere if a step left it out, and in several places if a join has
 * repeated it since. Undefined if it cannot be told, because its source has no such row any more.
 */
export function positionsOfOrigin(
  table: Table,
  [own, ...partners]: RowOrigin,
  execution: Execution,
): number[] | undefined {
  const lineage = lineageOf(table)
  const sources = sourcesOf(lineage)
  const found = findSourceRow(sources, sources.at(own.table), own, execution)
  if (!found) return undefined
  // A row that an outer join kept for want of a match is gone once it has one.
  const earlier = lineage.slice(0, lineage.indexOf(found.ancestry))
  let positions = positionsOfRow(found.ancestry, found.row, table.rowCount).filter((position) =>
    earlier.every((ancestry) => hasNoRow(ancestry, position)),
  )
  for (const partner of partners) {
    const others = sources.filter(({ ancestry }) => ancestry !== found.ancestry)
    const match = findSourceRow(others, sources.at(partner.table), partner, execution)
    if (!match && positions.length > 1) return undefined
    if (!match) continue
    // A row that has lost its partner in a left join is still the same row.
    positions = positions.filter(
      (position) =>
        rowAt(match.ancestry, position) === match.row || hasNoRow(match.ancestry, position),
    )
  }
  return positions
}

function sourcesOf(lineage: readonly Ancestry[]): Source[] {
  return lineage.flatMap((ancestry) =>
    ancestry.tables.map((source, index) => ({
      table: source,
      ancestry,
      first: totalRows(ancestry.tables.slice(0, index)),
    })),
  )
}

/** The row that is in its old place and has its old values, or else the only one that has them. */
function findSourceRow(
  sources: readonly Source[],
  expected: Source | undefined,
  { row, check }: SourceRow,
  execution: Execution,
): { ancestry: Ancestry; row: number } | undefined {
  const inPlace = sources.filter(
    ({ table }) => row < table.rowCount && checkOf(table, row) === check,
  )
  const likeliest = expected && inPlace.includes(expected) ? [expected] : inPlace
  const candidates =
    likeliest.length > 0
      ? likeliest.map((source) => ({ source, row }))
      : sources.flatMap((source) =>
          rowsWithCheck(source.table, check, execution).map((moved) => ({ source, row: moved })),
        )
  if (candidates.length !== 1) return undefined
  const [{ source, row: found }] = candidates
  return { ancestry: source.ancestry, row: source.first + found }
}

function rowAt({ rows }: Ancestry, position: number): number {
  return rows ? rows[position] : position
}

function hasNoRow(ancestry: Ancestry, position: number): boolean {
  const row = rowAt(ancestry, position)
  return row < 0 || row >= totalRows(ancestry.tables)
}

function positionsOfRow({ rows }: Ancestry, row: number, rowCount: number): number[] {
  if (!rows) return row < rowCount ? [row] : []
  const positions: number[] = []
  for (let at = rows.indexOf(row); at >= 0; at = rows.indexOf(row, at + 1)) positions.push(at)
  return positions
}
