import { parseLocalDate } from '../../columns/parse/parse-date.ts'
import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { Value } from '../../columns/vector.ts'
import { quoteValue } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'

const JAVASCRIPT_TYPES = { number: 'number', text: 'string', date: 'number', boolean: 'boolean' }

/** A value from a step as a cell of `column`. Throws if it is of another type. */
export function cellValue(value: Value, input: Schema, column: string): Value {
  const { type, zone } = columnNamed(input, column)
  if (value === null) return null
  const cell = type === 'date' ? instantOf(value, zone) : value
  if (typeof cell === JAVASCRIPT_TYPES[type] && !Number.isNaN(cell)) return cell
  throw new OctopusError(
    'column',
    `The value ${JSON.stringify(value)} does not fit column ${JSON.stringify(column)}, which is ` +
      `${type}. Change the value, or the column's type.`,
  )
}

/** The same, as a part of a formula. */
export function cellFormula(value: Value, input: Schema, column: string): string {
  const { type, zone } = columnNamed(input, column)
  return quoteValue(cellValue(value, input, column), type, zone)
}

function instantOf(value: NonNullable<Value>, zone: string | undefined): number {
  if (typeof value === 'number') return new Date(value).getTime()
  return typeof value === 'string' && /^\d{4}/.test(value) ? parseLocalDate(value, zone) : NaN
}
