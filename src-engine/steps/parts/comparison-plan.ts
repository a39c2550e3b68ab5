import { namesOf, revalued, type Column, type Schema } from '../../columns/schema.ts'
import { distinctNames } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { plainSpelling } from '../../formula/key-values.ts'
import { OctopusError } from '../../runtime/errors.ts'

/** A column of both tables. */
export interface SharedColumn {
  readonly name: string
  readonly older: Column
  readonly newer: Column
  /** If their types differ: the text that each side is compared by, as a formula of `x`. */
  readonly formulas?: readonly [older: string, newer: string]
  /** If one side is text: whether that can be read as the other side's value, as a formula of `a` and `b`. */
  readonly readsAs?: string
}

export interface ComparisonPlan {
  readonly keys: readonly SharedColumn[]
  readonly values: readonly SharedColumn[]
  readonly output: Schema
  readonly onlyOlder: readonly string[]
  readonly onlyNewer: readonly string[]
  /** About columns that only one table has, or whose types differ. */
  readonly warnings: readonly string[]
}

const MOST_NAMED = 10

export function planComparison(
  older: Schema,
  newer: Schema,
  keyNames: readonly string[],
): ComparisonPlan {
  const newerColumns = new Map(newer.map((column) => [column.name, column]))
  const olderNames = new Set(namesOf(older))
  const shared = older.flatMap((column): SharedColumn | [] => {
    const partner = newerColumns.get(column.name)
    if (!partner) return []
    const formulas = [asText(column.type, partner.type), asText(partner.type, column.type)] as const
    const differ = column.type !== partner.type
    return {
      name: column.name,
      older: column,
      newer: partner,
      ...(differ && { formulas, readsAs: readsAs(column.type, partner.type) }),
    }
  })
  if (keyNames.length === 0) throw new OctopusError('argument', 'A comparison needs a key column.')
  const keys = [...new Set(keyNames)].map((name) => {
    const key = shared.find((column) => column.name === name)
    if (key) return key
    const where = olderNames.has(name)
      ? 'the newer table'
      : newerColumns.has(name)
        ? 'the older table'
        : 'either table'
    const choices = listed(shared.map((column) => quoted(column.name))) || 'none'
    const message = `There is no column ${quoted(name)} in ${where}. The columns of both are: ${choices}.`
    throw new OctopusError('column', message, { missing: name })
  })
  const values = shared.filter((column) => !keys.includes(column))
  const columns = [
    ...keys.map(keyColumn),
    { name: 'change', type: 'text' } as const,
    ...values.flatMap((column) => [
      { ...revalued(column.older), name: `${column.name}_before` },
      { ...revalued(column.newer), name: `${column.name}_after` },
    ]),
  ]
  const output = distinctNames(namesOf(columns)).map((name, at) => ({ ...columns[at], name }))

  const onlyOlder = namesOf(older).filter((name) => !newerColumns.has(name))
  const onlyNewer = namesOf(newer).filter((name) => !olderNames.has(name))
  const retyped = shared
    .filter(({ formulas }) => formulas)
    .map((column) => `${quoted(column.name)} (was ${column.older.type}, is ${column.newer.type})`)
  const warnings = [
    ['Only in the older table, so not compared', onlyOlder.map(quoted)] as const,
    ['Only in the newer table, so not compared', onlyNewer.map(quoted)] as const,
    ['Of another type now, so matched by value', retyped] as const,
  ].flatMap(([what, names]) => (names.length > 0 ? `${what}: ${listed(names)}.` : []))
  return { keys, values, output, onlyOlder, onlyNewer, warnings }
}

function keyColumn({ name, older, newer, formulas }: SharedColumn): Column {
  return formulas ? { name, type: 'text' } : revalued({ ...older, zone: older.zone ?? newer.zone })
}

/** Text that spells a value of the `other` type gets that value's spelling, so `1.50` equals 1.5. */
function asText(type: ColumnType, other: ColumnType): string {
  if (type !== 'text') return 'text(x)'
  return `coalesce(${other === 'number' ? plainSpelling('text') : `text(${other}(x))`}, x)`
}

/** One stray word makes a column text, and its other cells may be in any form that a file has. */
function readsAs(older: ColumnType, newer: ColumnType): string | undefined {
  if (older !== 'text' && newer !== 'text') return undefined
  const [text, value, type] = older === 'text' ? ['a', 'b', newer] : ['b', 'a', older]
  if (type === 'date')
    return `coalesce(date(${text}) = ${value} or date(${text}, true) = ${value}, false)`
  if (type !== 'number') return undefined
  const equal = `number(${text}) = ${value} or number(${text}, ',') = ${value}`
  // Longer numbers may agree only because they are rounded.
  return `coalesce(length(regex_replace(${text}, '[^0-9]', '')) <= 15 and (${equal}), false)`
}

function quoted(name: string): string {
  return JSON.stringify(name)
}

function listed(items: readonly string[]): string {
  const more = items.length - MOST_NAMED
  return items.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '')
}
