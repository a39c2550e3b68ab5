// Columns whose values are to share one column must first be of one type, and in one zone.
import { schemaOf, type Column } from '../columns/schema.ts'
import type { Table } from '../columns/table.ts'
import { isLocal } from '../columns/zones/zone-name.ts'
import { countMissing } from '../kernels/missing.ts'
import type { Execution } from '../runtime/execution.ts'
import { computeVector } from './compute-vector.ts'
import { quoteName, quoteText } from './syntax/quote.ts'

export interface OneType {
  /** For the columns that must change. */
  readonly formulas: readonly { readonly name: string; readonly formula: string }[]
  readonly warnings: readonly string[]
}

export function differInType(columns: readonly Pick<Column, 'type'>[]): boolean {
  return columns.some(({ type }) => type !== columns[0].type)
}

/**
 * A mixture becomes text. A `blank` column takes the others' type. Dates go to the first local zone,
 * where a plain day is still that day.
 */
export function oneTypeFor(columns: readonly Column[]): OneType {
  const filled = columns.filter(({ blank }) => !blank)
  const isMixed = differInType(filled)
  const type = isMixed ? 'text' : (filled.at(0) ?? columns.at(0))?.type
  const zone = type === 'date' ? columns.map((column) => column.zone).find(isLocal) : undefined
  const formulas = columns.flatMap((column) => {
    const { name } = column
    const text = `text(${quoteName(name)})`
    if (column.type !== type) return { name, formula: type === 'text' ? text : `${type}(${text})` }
    if (!zone || column.zone === zone) return []
    return { name, formula: `to_zone(${quoteName(name)}, ${quoteText(zone)})` }
  })
  if (!isMixed) return { formulas, warnings: [] }
  const [first, second] = [filled[0], filled.find((column) => column.type !== filled[0].type)!].map(
    (column) => `${JSON.stringify(column.name)} is ${column.type}`,
  )
  return { formulas, warnings: [`Column ${first} and ${second}, so all the values became text.`] }
}

/** The table with the columns `names` in one type. */
export function inOneType(
  table: Table,
  names: readonly string[],
  execution: Execution,
): { table: Table; warnings: readonly string[] } {
  const places = new Map(table.names.map((name, index) => [name, index]))
  const chosen = names.map((name) => table.vectors[places.get(name)!])
  const mayBeBlank = differInType(chosen)
  const columns = schemaOf({ ...table, names, vectors: chosen }).map((column, index) => ({
    ...column,
    blank: mayBeBlank && countMissing(chosen[index], execution) === table.rowCount,
  }))
  const { formulas, warnings } = oneTypeFor(columns)
  const vectors = [...table.vectors]
  for (const { name, formula } of formulas) {
    const place = places.get(name)!
    const alone = { names: [name], vectors: [vectors[place]], rowCount: table.rowCount }
    vectors[place] = computeVector(alone, formula, execution)
  }
  return { table: { ...table, vectors }, warnings }
}
