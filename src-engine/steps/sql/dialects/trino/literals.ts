import type { ColumnType, Value } from '../../../../columns/vector.ts'
import { sqlText } from '../../quote.ts'

export const SQL_TYPES: Readonly<Record<ColumnType, string>> = {
  number: 'DOUBLE',
  text: 'VARCHAR',
  date: 'TIMESTAMP(3)',
  boolean: 'BOOLEAN',
}

const EPOCH = "TIMESTAMP '1970-01-01 00:00:00.000'"

/** A number always has an exponent: without one it is a decimal, or a whole number that divides so. */
export function sqlValue(value: Value, type: ColumnType): string {
  if (value === null || Number.isNaN(value)) return `CAST(NULL AS ${SQL_TYPES[type]})`
  if (typeof value === 'string') return sqlText(value)
  if (typeof value === 'boolean' || type === 'boolean') return value ? 'TRUE' : 'FALSE'
  if (type === 'date') {
    const iso = new Date(value).toISOString()
    if (!/^(?!0000)\d{4}/.test(iso)) return dateOfMilliseconds(String(value))
    return `TIMESTAMP '${iso.replace('T', ' ').slice(0, -1)}'`
  }
  const digits = String(value).replace('Infinity', 'infinity()')
  const literal = /[e)]/.test(digits) ? digits : `${digits}e0`
  return value < 0 ? `(${literal})` : literal
}

/** A BIGINT. */
export function millisecondsOf(date: string): string {
  return `date_diff('millisecond', ${EPOCH}, ${date})`
}

export function dateOfMilliseconds(bigint: string): string {
  return `plus_milliseconds(${bigint}, ${EPOCH})`
}
