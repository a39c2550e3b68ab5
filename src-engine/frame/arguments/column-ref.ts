import { vectorNamed, type Table } from '../../columns/table.ts'
import type { ColumnType, Vector } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { asList, wrongArgument } from './checks.ts'

/** A column's name, or its position: from 0, or from -1 for the last. */
export type ColumnRef = string | number
export type ColumnRefs = ColumnRef | readonly ColumnRef[]

/** Types that arithmetic and statistics take: a date is milliseconds, a boolean 0 or 1. */
export const NUMERIC: readonly ColumnType[] = ['number', 'date', 'boolean']

/** The name of a column that exists and has one of `types`. */
export function nameOf(table: Table, column: ColumnRef, types?: readonly ColumnType[]): string {
  if (typeof column !== 'string' && !Number.isInteger(column)) {
    throw wrongArgument('A column', 'a name or a position', column)
  }
  const name = typeof column === 'string' ? column : table.names.at(column)
  if (name === undefined) {
    const { length } = table.names
    const choices = length > 0 ? `Positions run from ${-length} to ${length - 1}` : 'There are none'
    throw new OctopusError('column', `There is no column at position ${column}. ${choices}.`)
  }
  vectorNamed(table, name, types)
  return name
}

export function vectorOf(table: Table, column: ColumnRef, types?: readonly ColumnType[]): Vector {
  return vectorNamed(table, nameOf(table, column), types)
}

export function namesOf(table: Table, columns: ColumnRefs | readonly ColumnRefs[]): string[] {
  return [columns].flat(2).map((column) => nameOf(table, column))
}

/** Columns given as separate arguments, as one list, or `null` if none was given. */
export function gathered(given: readonly (ColumnRefs | null | undefined)[]): ColumnRefs | null {
  const lists = given.filter((columns) => columns !== null && columns !== undefined)
  return lists.length > 0 ? lists.flat() : null
}

/** The columns asked for, each once, or for `null` all that have one of `typesByDefault`. */
export function chosenNames(
  table: Table,
  columns: ColumnRefs | null | undefined,
  types?: readonly ColumnType[],
  typesByDefault = types,
): string[] {
  if (columns === null || columns === undefined) {
    return table.names.filter((_, i) => typesByDefault?.includes(table.vectors[i].type) ?? true)
  }
  return [...new Set(asList(columns).map((column) => nameOf(table, column, types)))]
}

/** The table of the named columns, in that order. */
export function pickColumns(table: Table, names: readonly string[]): Table {
  const vectors = names.map((name) => vectorNamed(table, name))
  return { names: requireDistinct(names), vectors, rowCount: table.rowCount }
}

/** The table with each named column converted. */
export function convertColumns(
  table: Table,
  names: readonly string[],
  convert: (vector: Vector, name: string) => Vector,
): Table {
  const chosen = new Set(names)
  const vectors = table.names.map((name, i) =>
    chosen.has(name) ? convert(table.vectors[i], name) : table.vectors[i],
  )
  return { ...table, vectors }
}

export function requireDistinct(names: readonly string[]): readonly string[] {
  const seen = new Set<string>()
  for (const name of names) {
    if (typeof name !== 'string') throw wrongArgument("A column's name", 'a string', name)
    if (seen.has(name)) {
      throw new OctopusError('column', `Two columns would be called ${JSON.stringify(name)}.`)
    }
    seen.add(name)
  }
  return names
}

/** A row's position from 0, given from 0 or from -1 for the last. */
export function rowPosition({ rowCount }: Table, row: number): number {
  if (Number.isInteger(row) && row >= -rowCount && row < rowCount) {
    return row < 0 ? row + rowCount : row
  }
  throw wrongArgument('The row', `the position of one of the ${rowCount} rows`, row)
}
