import type { ColumnType, Value } from '../../../../columns/vector.ts'
import { sqlText } from '../../quote.ts'

export const SQL_TYPES: Readonly<Record<ColumnType, string>> = {
  number: 'DOUBLE',
  text: 'VARCHAR',
  date: 'TIMESTAMP',
  boolean: 'BOOLEAN',
}

/** A constant. `isBesideDouble` lets a short number go plain, since DuckDB will convert it. */
export function sqlValue(value: Value, type: ColumnType, isBesideDouble = false): string {
  if (value === null || Number.isNaN(value)) return `NULL::${SQL_TYPES[type]}`
  if (typeof value === 'string') return sqlText(value)
  if (typeof value === 'boolean' || type === 'boolean') return value ? 'TRUE' : 'FALSE'
  if (type === 'date') {
    const iso = new Date(value).toISOString()
    if (!/^(?!0000)\d{4}/.test(iso)) return `epoch_ms(${value})`
    return `TIMESTAMP '${iso.replace('T', ' ').replace(/( 00:00:00)?\.000Z$|Z$/, '')}'`
  }
  if (!Number.isFinite(value)) return `'${value}'::DOUBLE`
  const digits = String(value)
  const isPlain = digits.includes('e') || (isBesideDouble && digits.length <= 15)
  const literal = isPlain ? digits : `${digits}e0`
  return value < 0 ? `(${literal})` : literal
}
