// How an edit names its row, so that it finds it again whatever the steps before it have become.
import { z } from 'zod'
import type { Ancestry, Table } from '../../columns/table.ts'
import { holdsParts, lineageOf, totalRows } from '../../kernels/lineage.ts'
import { checkOf, rowsWithChecks } from '../../kernels/row-checks.ts'
import type { Execution } from '../../runtime/execution.ts'

/** A hash of one row's values. */
const check = z.string().regex(/^[0-9a-f]{16}$/)

const sourceRowSchema = z.strictObject({
  /** Which of the `tables` that rows come from: the tab's own is 0, and the others follow. */
  table: z.int().nonnegative(),
  tables: z.int().positive(),
  /** Tells that table from the others, and from itself once it has changed. */
  mark: z.string().max(100),
  /** From 0, in that table. */
  row: z.int().nonnegative(),
  check,
  /** Of the row above, if there is one. */
  above: check.optional(),
  /** This is no row that was joined: it says which is meant of the rows that one was cut into. */
  part: z.literal(true).optional(),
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
  readonly mark: string
}

interface Found {
  readonly ancestry: Ancestry
  readonly row: number
}

export function originOf(table: Table, position: number): RowOrigin {
  return originAmong(sourcesOf(lineageOf(table)), position)
}

/** Of the rows `from`..`to`. */
export function originsOf(table: Table, from: number, to: number): RowOrigin[] {
  const sources = sourcesOf(lineageOf(table))
  return Array.from({ length: to - from }, (_, index) => originAmong(sources, from + index))
}

function originAmong(sources: readonly Source[], position: number): RowOrigin {
  return sources.flatMap(({ table: source, ancestry, first, mark }, index) => {
    const row = rowAt(ancestry, position) - first
    if (row < 0 || row >= source.rowCount) return []
    const place = { table: index, tables: sources.length, mark, row }
    return {
      ...place,
      check: checkOf(source, row),
      ...(row > 0 && { above: checkOf(source, row - 1) }),
      ...(holdsParts(source) && { part: true as const }),
    }
  })
}

/**
 * Where the row is in `table`: nowhere if a step left it out, and in several places if a join has
 * repeated it since. Undefined if it cannot be told, because its source has no such row any more.
 */
export function positionsOfOrigin(
  table: Table,
  origin: RowOrigin,
  execution: Execution,
): number[] | undefined {
  return positionsOfOrigins(table, [origin], execution)[0]
}

/** The same for many rows, in as many passes over the table as one takes. */
export function positionsOfOrigins(
  table: Table,
  origins: readonly RowOrigin[],
  execution: Execution,
): (number[] | undefined)[] {
  const lineage = lineageOf(table)
  const matches = findSourceRows(sourcesOf(lineage), origins.flat(), execution)
  const owners = origins.map(([own]) => matches.get(own))
  const places = lineage.map((ancestry) => {
    const rows = owners.flatMap((found) => (found?.ancestry === ancestry ? found.row : []))
    return positionsOfRows(ancestry, rows, table.rowCount)
  })
  return origins.map(([, ...partners], index) => {
    const found = owners[index]
    if (!found) return undefined
    const depth = lineage.indexOf(found.ancestry)
    // A row that an outer join kept for want of a match is gone once it has one.
    const earlier = lineage.slice(0, depth)
    let positions = places[depth]
      .get(found.row)!
      .filter((position) => earlier.every((ancestry) => hasNoRow(ancestry, position)))
    for (const partner of partners) {
      const match = matches.get(partner)
      if (!match && (partner.part || positions.length > 1)) return undefined
      if (!match || match.ancestry === found.ancestry) continue
      // A row that has lost its partner in a left join is still the same row.
      positions = positions.filter(
        (position) =>
          rowAt(match.ancestry, position) === match.row || hasNoRow(match.ancestry, position),
      )
    }
    return positions
  })
}

function sourcesOf(lineage: readonly Ancestry[]): Source[] {
  return lineage.flatMap((ancestry) =>
    ancestry.tables.map((source, index) => ({
      table: source,
      ancestry,
      mark: markOf(source),
      first: totalRows(ancestry.tables.slice(0, index)),
    })),
  )
}

/** Each row in its old place below its old neighbour, or else the only one that has its values. */
function findSourceRows(
  sources: readonly Source[],
  sought: readonly SourceRow[],
  execution: Execution,
): Map<SourceRow, Found> {
  const found = new Map<SourceRow, Found>()
  const moved = new Map(sources.map((source): [Source, SourceRow[]] => [source, []]))
  for (const one of sought) {
    const source = findSource(sources, one)
    if (!source) continue
    const { table, ancestry, first } = source
    const { row, check, above } = one
    const isInPlace =
      row < table.rowCount &&
      checkOf(table, row) === check &&
      (row === 0 || checkOf(table, row - 1) === above)
    if (isInPlace) found.set(one, { ancestry, row: first + row })
    else moved.get(source)!.push(one)
  }
  for (const [{ table, ancestry, first }, lost] of moved) {
    if (lost.length === 0) continue
    const byCheck = rowsWithChecks(
      table,
      lost.map(({ check }) => check),
      execution,
    )
    for (const one of lost) {
      const rows = byCheck.get(one.check)!
      if (rows.length === 1) found.set(one, { ancestry, row: first + rows[0] })
    }
  }
  return found
}

/** Other tables move when a join or an append comes or goes, so their place alone does not tell. */
function findSource(
  sources: readonly Source[],
  { table, tables, mark }: SourceRow,
): Source | undefined {
  if (table === 0) return sources[0]
  const unchanged = sources.slice(1).filter((source) => source.mark === mark)
  if (unchanged.length === 1) return unchanged[0]
  return sources.length === tables ? sources[table] : undefined
}

function markOf(table: Table): string {
  const { rowCount } = table
  const ends = rowCount > 0 ? [checkOf(table, 0), checkOf(table, rowCount - 1)] : []
  return [rowCount, ...ends].join(' ')
}

function rowAt({ rows }: Ancestry, position: number): number {
  return rows ? rows[position] : position
}

function hasNoRow(ancestry: Ancestry, position: number): boolean {
  const row = rowAt(ancestry, position)
  return row < 0 || row >= totalRows(ancestry.tables)
}

function positionsOfRows(
  { rows, tables }: Ancestry,
  wanted: readonly number[],
  rowCount: number,
): Map<number, number[]> {
  const positions = new Map(wanted.map((row) => [row, !rows && row < rowCount ? [row] : []]))
  if (!rows || wanted.length === 0) return positions
  const bits = new Int32Array((totalRows(tables) >>> 5) + 1)
  for (const row of wanted) bits[row >>> 5] |= 1 << row
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at]
    if (row >= 0 && bits[row >>> 5] & (1 << row)) positions.get(row)!.push(at)
  }
  return positions
}
