import type { StepOf } from '../../host/protocol.ts'

export type EditedRow = StepOf<'editCells'>['rows'][number]

/** Steps travel whole with each change of a tab, so one holds no more cells than this. */
export const MOST_CELLS = 20_000

export function cellsIn(rows: readonly EditedRow[]): number {
  return rows.reduce((sum, { cells }) => sum + cells.length, 0)
}

/** `rows` and then `added`, with each row and each of its cells named once. */
export function withEdits(rows: readonly EditedRow[], added: readonly EditedRow[]): EditedRow[] {
  const merged = new Map<string, EditedRow>()
  for (const { origin, cells } of [...rows, ...added]) {
    const key = origin.map(({ table, row, check }) => `${table} ${row} ${check}`).join()
    const all = [...(merged.get(key)?.cells ?? []), ...cells]
    merged.delete(key)
    merged.set(key, {
      origin,
      cells: [...new Map(all.map((cell) => [cell.column, cell])).values()],
    })
  }
  return [...merged.values()]
}
