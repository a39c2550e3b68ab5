import type { ColumnType, Value } from '../host/protocol.ts'
import { exactText } from './value.ts'

const MOST_LISTED = 5

/** `a, b, c`, or the first few and how many more there are. */
export function listOf(names: readonly string[], joiner = 'and'): string {
  const more = names.length - MOST_LISTED
  return names.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` ${joiner} ${more} more` : '')
}

/** A value of a step inside a sentence. */
export function operandText(value: Value, type: ColumnType = 'number', zone?: string): string {
  if (value === null) return 'missing'
  return typeof value === 'string' && type !== 'date'
    ? `“${value}”`
    : exactText(value, { type, zone })
}
