import type { ColumnType, Value } from './vector.ts'

/** ISO 8601 in UTC, without the parts that are zero: `2024-03-01` or `2024-03-01T09:30:00Z`. */
export function formatDate(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z$)/, '')
}

/** A cell as text that reads back to the same value. A missing value is empty. */
export function formatValue(value: Value, type: ColumnType): string {
  if (value === null) return ''
  if (type === 'date') return formatDate(value as number)
  return Object.is(value, -0) ? '-0' : String(value)
}
