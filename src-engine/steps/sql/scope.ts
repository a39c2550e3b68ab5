import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { ColumnEdits, NameScope, Operand, SqlScope } from './dialect.ts'

export type { Relation, SqlScope } from './dialect.ts'

export function operandOf(name: string, { input, names }: SqlScope): Operand {
  return { value: names.column(name), decimals: columnNamed(input, name).decimals }
}

export function asNumber(sql: string, { dialect }: NameScope): string {
  return `CAST(${sql} AS ${dialect.types.number})`
}

/** What selects the hidden row number and `columns`, after the edits. */
export function allColumns(
  columns: Schema,
  edits: ColumnEdits,
  { dialect, names }: NameScope,
): string {
  if (Object.values(edits).every((list) => list.length === 0)) return '*'
  if (dialect.star) return dialect.star(edits)
  const dropped = new Set(edits.dropped)
  const [replaced, renamed] = [new Map(edits.replaced), new Map(edits.renamed)]
  return [names.row, ...columns.map(({ name }) => names.column(name))]
    .filter((column) => !dropped.has(column))
    .map((column) => aliased(replaced.get(column) ?? column, renamed.get(column) ?? column))
    .join(', ')
}

export function aliased(sql: string, column: string): string {
  return sql === column ? sql : `${sql} AS ${column}`
}

/** What selects the hidden row number, in a new order. */
export function renumbered(order: string, { unordered, names }: SqlScope): string {
  return `${unordered ? 0 : `row_number() OVER (ORDER BY ${order})`} AS ${names.row}`
}
