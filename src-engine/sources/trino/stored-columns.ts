// A table's columns in the engine's four types, by the rules for Parquet. Where those depend on the
// values, the usual case is assumed, and a doubt says how to notice the other.
import type { Column } from '../../columns/schema.ts'
import { distinctNames } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { quoteName, quoteText, readingFormula } from '../../formula/index.ts'
import type { ReadOverrides, Warning } from '../../io/read-options.ts'
import type { Lessons } from '../../steps/sql/dialects/trino/doubts.ts'
import { sqlName } from '../../steps/sql/quote.ts'
import type { Field, Signature } from './query.ts'
import { inUtc, membersOf, NUMBER_TYPES, textSql } from './spell-value.ts'

export interface StoredColumn {
  readonly column: Column
  readonly sql: string
  /** Each doubt that has not come true, with the test of a row that makes it. */
  readonly doubts: readonly { readonly doubt: string; readonly test: string }[]
  readonly warnings: readonly Warning[]
  /** Gives it the type that the user chose, where that takes a formula. */
  readonly formula?: string
  /** Its value in SQL, if it is text there and no type was chosen. */
  readonly plainText?: string
}

interface Leaf {
  readonly name: string
  readonly value: string
  readonly type: Signature
}

const SAFE_DIGITS = 15
const DATE_TYPES = new Set(['date', 'timestamp', 'timestamp with time zone'])

export function storedColumns(
  relation: string,
  fields: readonly Field[],
  overrides: ReadOverrides,
  lessons: Lessons,
): StoredColumn[] {
  const leaves = fields.flatMap(({ name, typeSignature }) =>
    leavesOf({ name, value: sqlName(name), type: typeSignature }),
  )
  const { types, dateReadings = {}, decimal = '.', dayFirst } = overrides
  const chosenTypes = new Map(typeof types === 'object' ? Object.entries(types) : [])
  return distinctNames(leaves.map(({ name }) => name)).map((name, index) => {
    const leaf = { ...leaves[index], name, relation }
    const own = typeOf(leaf.type)
    const reading = Object.hasOwn(dateReadings, name) ? dateReadings[name] : undefined
    const chosen = types === 'text' ? types : (chosenTypes.get(name) ?? (reading && 'date'))
    if (!chosen && leaf.type.rawType === 'varchar') {
      return { ...storedAs(own, leaf, lessons), plainText: leaf.value }
    }
    if (!chosen || chosen === own) return storedAs(own, leaf, lessons, chosen !== undefined)
    if (chosen === 'text') return storedAs('text', leaf, lessons)
    const column = quoteName(name)
    if (own === 'boolean' && chosen === 'number') {
      return { ...storedAs(own, leaf, lessons), formula: `number(${column})` }
    }
    const formula = {
      number: `number(${column}, ${quoteText(decimal)})`,
      date: reading
        ? readingFormula(column, 'text', reading, dayFirst)
        : `date(${column}, ${dayFirst ?? false})`,
      boolean: `boolean(${column})`,
    }[chosen]
    return { ...storedAs('text', leaf, lessons), formula }
  })
}

/** Rows flatten to `parent_child`. */
function leavesOf(leaf: Leaf): Leaf[] {
  if (leaf.type.rawType !== 'row') return [leaf]
  return membersOf(leaf.type).flatMap(({ name, type }, index) =>
    leavesOf({ name: `${leaf.name}_${name}`, value: `${leaf.value}[${index + 1}]`, type }),
  )
}

function typeOf({ rawType }: Signature): ColumnType {
  if (NUMBER_TYPES.has(rawType)) return 'number'
  if (DATE_TYPES.has(rawType)) return 'date'
  return rawType === 'boolean' ? 'boolean' : 'text'
}

function storedAs(
  type: ColumnType,
  leaf: Leaf & { readonly relation: string },
  lessons: Lessons,
  isChosen = false,
): StoredColumn {
  const { name, value } = leaf
  const { rawType } = leaf.type
  const [digits, scale] = leaf.type.arguments.map((argument) => argument.value as number)
  const doubts: StoredColumn['doubts'][number][] = []
  const warnings: Warning[] = []
  const label = `column ${JSON.stringify(name)}`
  const has = (what: string, test: string): boolean => {
    const doubt = `${what} in ${label} of ${leaf.relation}`
    if (!lessons.has(doubt)) doubts.push({ doubt, test })
    return lessons.has(doubt)
  }
  const lose = (code: string, fate: string): void =>
    void warnings.push({
      code,
      message: `In ${label}, values are ${fate}. Read it as text to keep all.`,
    })
  const stored = (sql: string, facts?: Partial<Column>): StoredColumn => ({
    column: { name, type, ...facts },
    sql,
    doubts,
    warnings,
  })

  if (type === 'text') return stored(textSql(value, leaf.type))
  if (type === 'boolean') return stored(value)
  if (rawType === 'date') return stored(`CAST(${value} AS TIMESTAMP(3))`, { floats: true })
  if (type === 'date') {
    const isCut =
      digits > 3 && has('microseconds', `date_trunc('millisecond', ${value}) <> ${value}`)
    if (isCut) lose('time-cut', 'cut to whole milliseconds')
    const time = inUtc(value, leaf.type)
    const sql = `CAST(${digits > 3 ? `date_trunc('millisecond', ${time})` : time} AS TIMESTAMP(3))`
    if (rawType !== 'timestamp') return stored(sql, { zone: 'UTC' })
    return stored(
      sql,
      has('times of day', `date_trunc('day', ${value}) <> ${value}`) ? {} : { floats: true },
    )
  }
  if (rawType === 'double' || rawType === 'real') {
    return stored(`IF(is_nan(${value}), NULL, CAST(${value} AS DOUBLE))`)
  }
  const isLong = rawType === 'decimal' && digits > SAFE_DIGITS
  const most = Number.MAX_SAFE_INTEGER
  const mayBeLarge = rawType === 'bigint' || (isLong && digits - scale > SAFE_DIGITS)
  if (mayBeLarge && has('numbers too large to hold', `${value} NOT BETWEEN -${most} AND ${most}`)) {
    const fate = isChosen ? 'they are rounded' : 'it is text'
    const message = `Column ${JSON.stringify(name)} has numbers too large to hold exactly, so ${fate}.`
    warnings.push({ code: 'large-numbers', message })
    if (!isChosen) return stored(textSql(value, leaf.type), { type: 'text' })
  }
  if (!isLong) return stored(`CAST(${value} AS DOUBLE)`)
  // A plain cast may round twice.
  const number = `CAST(CAST(${value} AS VARCHAR) AS DOUBLE)`
  const changes = `TRY_CAST(${number} AS DECIMAL(${digits}, ${scale})) IS DISTINCT FROM ${value}`
  if (scale > 0 && has('long decimals', changes))
    lose('rounded-decimals', 'rounded to about 16 digits')
  return stored(number)
}
