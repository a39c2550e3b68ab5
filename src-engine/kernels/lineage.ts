// Keeps track of where a table's rows came from. See `lineage` in `Table`.
import type { Ancestry, Table } from '../columns/table.ts'
import type { Vector } from '../columns/vector.ts'
import { allocate } from '../runtime/memory.ts'

const NO_ROW = -1
const PART = '\0part'

/** A table whose rows have no earlier home is their first. */
export function lineageOf(table: Table): readonly Ancestry[] {
  return table.lineage ?? [{ tables: [table] }]
}

export function traced(table: Table): Table {
  return { ...table, lineage: lineageOf(table) }
}

export function untraced({ names, vectors, rowCount }: Table): Table {
  return { names, vectors, rowCount }
}

/** The lineage of the tables one below another, to spread into the result. */
export function lineageBelow(
  parts: readonly Pick<Table, 'rowCount' | 'lineage'>[],
): Pick<Table, 'lineage'> {
  const depth = parts.reduce((most, { lineage }) => Math.max(most, lineage?.length ?? 0), 0)
  if (depth === 0) return {}
  const entry = (index: number): Ancestry =>
    stack(parts.map(({ rowCount, lineage }) => ({ tables: [], ...lineage?.[index], rowCount })))
  return { lineage: Array.from({ length: depth }, (_, index) => entry(index)) }
}

/** The lineage of two tables of one length side by side, to spread into the result. */
export function lineageBeside(left: Table, right: Table): Pick<Table, 'lineage'> {
  return left.lineage ? { lineage: [...left.lineage, ...(right.lineage ?? [])] } : {}
}

/** For rows that were cut into several: `rows` says which of `parts` each one is. */
export function withParts(table: Table, parts: Vector, rows: Int32Array): Table {
  const tables = [{ names: [PART], vectors: [parts], rowCount: parts.length }]
  return { ...table, lineage: [...lineageOf(table), { tables, rows }] }
}

export function holdsParts({ names }: Table): boolean {
  return names[0] === PART
}

export function totalRows(tables: readonly Pick<Table, 'rowCount'>[]): number {
  return tables.reduce((sum, { rowCount }) => sum + rowCount, 0)
}

function stack(parts: readonly (Ancestry & { readonly rowCount: number })[]): Ancestry {
  const tables = parts.flatMap((part) => part.tables)
  const total = totalRows(tables)
  let before = 0
  const linesUp = parts.every((part) => {
    before += totalRows(part.tables)
    return !part.rows && (part.rowCount === totalRows(part.tables) || before === total)
  })
  if (linesUp) return { tables }

  const rows = allocate(Int32Array, totalRows(parts))
  let [at, first] = [0, 0]
  for (const part of parts) {
    const size = totalRows(part.tables)
    for (let position = 0; position < part.rowCount; position++) {
      const row = part.rows ? part.rows[position] : position
      rows[at++] = row >= 0 && row < size ? first + row : NO_ROW
    }
    first += size
  }
  return { tables, rows }
}
