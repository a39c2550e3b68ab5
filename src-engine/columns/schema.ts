import { itemNamed, type Table } from './table.ts'
import { DAY } from './time-units.ts'
import type { ColumnType, Storage, Value } from './vector.ts'
import { holdsPlainDays } from './zones/whole-days.ts'

/** What is known of a table without its rows. */
export type Schema = readonly Column[]

/** A fact that is absent is not known to hold. */
export interface Column {
  readonly name: string
  readonly type: ColumnType
  /** As a vector's. */
  readonly zone?: string
  /** Dates: plain days, which are the same days in every zone. */
  readonly floats?: boolean
  readonly decimals?: Places
  /** Every value is missing, so it can join a column of any type. */
  readonly blank?: boolean
}

/** Every value is a short decimal of at most `places`, or else with no places a whole number. */
export interface Places {
  readonly places: number
  /** No value is further from zero. */
  readonly most: number
}

export function schemaOf(table: Table): Schema {
  return table.vectors.map((vector, index) => {
    const decimals = vector.type === 'number' && packedPlaces(vector.storage)
    return {
      name: table.names[index],
      type: vector.type,
      ...(vector.zone && { zone: vector.zone }),
      ...(holdsPlainDays(vector) && { floats: true }),
      ...(decimals && { decimals }),
    }
  })
}

export function packedPlaces(storage: Storage): Places | undefined {
  if (storage.form !== 'packed') return undefined
  const { base, size, multiplier, divisor } = storage
  const units = Math.max(Math.abs(base), Math.abs(base + size))
  return { places: Math.round(Math.log10(divisor)), most: (units * multiplier) / divisor }
}

export function namesOf(schema: Schema): string[] {
  return schema.map(({ name }) => name)
}

/** The error for a wrong name or type lists the choices. */
export function columnNamed(schema: Schema, name: string, types?: readonly ColumnType[]): Column {
  return itemNamed(namesOf(schema), schema, name, types)
}

/** The names without repeats. Throws unless each is a column, of one of `types` if given. */
export function checkedNames(
  schema: Schema,
  names: readonly string[],
  types?: readonly ColumnType[],
): string[] {
  const all = namesOf(schema)
  for (const name of names) itemNamed(all, schema, name, types)
  return [...new Set(names)]
}

/** The schema with each column in place of the one of its name, or appended if there is none. */
export function withColumns(schema: Schema, columns: readonly Column[]): Schema {
  return [...new Map([...schema, ...columns].map((column) => [column.name, column])).values()]
}

/** The column with other values of the same kind, about which nothing more is known. */
export function revalued({ name, type, zone }: Column): Column {
  return { name, type, ...(zone && { zone }) }
}

/** The column once some of its cells hold `value`. */
export function withValue(column: Column, value: Value): Column {
  const floats = column.floats && Number(value) % DAY === 0
  return { ...revalued(column), ...(floats && { floats }) }
}

/** The checked names, or all if there are none. */
export function namedOrAll(schema: Schema, names: readonly string[]): string[] {
  return names.length > 0 ? checkedNames(schema, names) : namesOf(schema)
}
