import { formatWithOffset } from '../../columns/format-value.ts'
import type { ColumnType, Value } from '../../columns/vector.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { BARE_NAME, KEYWORDS, matchAt } from './tokenize.ts'

/** Any column name as a formula writes it: bare where it can be, otherwise in brackets. */
export function quoteName(name: string): string {
  const isBare = matchAt(BARE_NAME, name, 0) === name && !KEYWORDS.has(name.toLowerCase())
  return isBare ? name : `[${name.replaceAll(']', ']]')}]`
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`
}

/**
 * A cell of a column of `type` as a formula that gives exactly that value. A date needs its column's
 * `zone` for that: without it, it is written with no offset, and so means local time.
 */
export function quoteValue(value: Value, type: ColumnType, zone?: string): string {
  if (typeof value === 'string') return quoteText(value)
  if (typeof value !== 'number') return String(value)
  if (Number.isNaN(value)) return 'null'
  if (type === 'date') {
    const iso = new Date(value).toISOString()
    if (!/^\d{4}/.test(iso)) return `date(${value})`
    if (isLocal(zone)) return `date('${formatWithOffset(value, zone)}')`
    return `date('${iso.replace(/(T00:00:00)?\.000Z$|Z$/, '')}')`
  }
  return String(value).replace('Infinity', '1e999')
}
