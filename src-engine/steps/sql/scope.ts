import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { PlannedOperation } from '../pipeline.ts'
import type { ColumnEdits, NameScope, Operand } from './dialect.ts'

/** A table in the query. It also has the hidden row number. */
export interface Relation {
  readonly from: string
  readonly columns: Schema
}

export interface SqlScope extends PlannedOperation, NameScope {
  /** The relation that holds the input. */
  readonly from: string
  readonly other?: Relation
}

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
