import type { ColumnType, Value } from '../columns/vector.ts'

/** The DuckDB type that holds each column type without loss. */
export const SQL_TYPES: Readonly<Record<ColumnType, string>> = {
  number: 'DOUBLE',
  text: 'VARCHAR',
  date: 'TIMESTAMP',
  boolean: 'BOOLEAN',
}

export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

export function sqlText(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`
  // A zero character would end the statement.
  return text.includes('\0') ? `(${quoted.replaceAll('\0', "' || chr(0) || '")})` : quoted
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
