import type { ColumnInfo, ColumnType } from '../host/protocol.ts'
import type { ColumnContext } from '../state/command.ts'
import { selectedRange } from '../state/selected-range.ts'

/** The current column if it is of `type`, or else the first that is. Empty if there is none. */
export function startColumn({ view, column }: ColumnContext, type: ColumnType): string {
  return [column, ...view.columns].find((each) => each.type === type)?.name ?? ''
}

/** The columns of the selection, or those among them that are of `type`. */
export function selectedColumns({ view }: ColumnContext, type?: ColumnType): string[] {
  return selectedRange(view)
    .columns.map((index) => view.columns[index])
    .filter((column) => !type || column.type === type)
    .map(({ name }) => name)
}

/** `wanted`, with a number after it if a column has that name. */
export function freeName(wanted: string, columns: readonly ColumnInfo[]): string {
  const taken = new Set(columns.map(({ name }) => name))
  let name = wanted
  for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`
  return name
}

/** The source and the name of a column that is made from another. */
export function derivedFrom(
  column: string,
  suffix: string,
  columns: readonly ColumnInfo[],
): { column: string; name: string } {
  return { column, name: column && freeName(column + suffix, columns) }
}

/** `step` on another column. A name that the user has not touched follows it. */
export function withColumn<S extends { column: string; name: string }>(
  step: S,
  column: string,
  suffix: string,
  columns: readonly ColumnInfo[],
): S {
  const untouched = step.name === derivedFrom(step.column, suffix, columns).name
  return untouched ? { ...step, ...derivedFrom(column, suffix, columns) } : { ...step, column }
}
