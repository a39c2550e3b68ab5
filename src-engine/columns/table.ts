import { OctopusError } from '../runtime/errors.ts'
import type { ColumnType, Vector } from './vector.ts'

/** Named vectors of one length. Like a vector it is plain data and is never changed. */
export interface Table {
  /** Distinct. */
  readonly names: readonly string[]
  readonly vectors: readonly Vector[]
  readonly rowCount: number
  /**
   * Where the rows came from: one entry, and another for each table that was joined. Only tables
   * that steps made have it. Choosing, ordering, appending and joining rows pass it on.
   */
  readonly lineage?: readonly Ancestry[]
}

export interface Ancestry {
  /** Where rows first appeared: files as they were read, or results such as that of a group. */
  readonly tables: readonly Table[]
  /**
   * For each position, a row of those tables laid end to end, or a number outside them if it has
   * none. Without it, the position is the row.
   */
  readonly rows?: Int32Array
}

const NAMES_SHOWN = 30

/** The vector called `name`. The error for a wrong name or type lists the choices. */
export function vectorNamed(table: Table, name: string, types?: readonly ColumnType[]): Vector {
  return itemNamed(table.names, table.vectors, name, types)
}

/** The item that goes with `name`, where `names` and `items` are in one order. */
export function itemNamed<Item extends { readonly type: ColumnType }>(
  names: readonly string[],
  items: readonly Item[],
  name: string,
  types?: readonly ColumnType[],
): Item {
  const item = items[names.indexOf(name)] as Item | undefined
  if (!item) {
    throw new OctopusError(
      'column',
      `There is no column ${JSON.stringify(name)}. The columns are: ${listNames(names)}.`,
      { missing: name },
    )
  }
  if (types && !types.includes(item.type)) {
    const fitting = names.filter((_, index) => types.includes(items[index].type))
    throw new OctopusError(
      'column',
      `Column ${JSON.stringify(name)} is ${item.type}, but this needs ${types.join(' or ')}. ` +
        `Columns that fit: ${listNames(fitting)}.`,
    )
  }
  return item
}

/** The table with only these columns, in this order. */
export function selectColumns(table: Table, names: readonly string[]): Table {
  return { ...table, names, vectors: names.map((name) => vectorNamed(table, name)) }
}

/** The table with `vector` in place of the column `name`, or appended if there is none. */
export function withVector(table: Table, name: string, vector: Vector): Table {
  const names = table.names.includes(name) ? table.names : [...table.names, name]
  const vectors = [...table.vectors]
  vectors[names.indexOf(name)] = vector
  return { ...table, names, vectors }
}

/** Makes names distinct: a repeat of `name` becomes `name_2`, or the next number that is free. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(names)
  const nextNumbers = new Map<string, number>()
  return names.map((name) => {
    let number = nextNumbers.get(name)
    nextNumbers.set(name, 2)
    if (number === undefined) return name
    while (taken.has(`${name}_${number}`)) number++
    nextNumbers.set(name, number + 1)
    taken.add(`${name}_${number}`)
    return `${name}_${number}`
  })
}

export function requireDistinct(names: readonly string[]): void {
  const seen = new Set<string>()
  for (const name of names) {
    if (seen.has(name)) {
      throw new OctopusError(
        'column',
        `Two columns would be called ${JSON.stringify(name)}. Choose another name.`,
      )
    }
    seen.add(name)
  }
}

function listNames(names: readonly string[]): string {
  if (names.length === 0) return 'none'
  const shown = names.slice(0, NAMES_SHOWN).join(', ')
  return names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown
}
