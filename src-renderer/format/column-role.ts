// What a column is likely for, from its name and its range.
import type { ColumnInfo } from '../host/protocol.ts'

/** Whole numbers in a range no wider than this are taken for categories, like hours or ratings. */
const WIDEST_CATEGORY_RANGE = 31
export const YEAR = /^(year|yr)$/i
const IDENTIFIER = /(^|[^a-zA-Z])(id|Id|ID)$|[a-zA-Z]ID$|[a-z]Id$/

export function saysLittle({ name, bounds }: ColumnInfo): boolean {
  return IDENTIFIER.test(name) || (bounds !== undefined && bounds[0] === bounds[1])
}

export function isMeasure(column: ColumnInfo): boolean {
  return (
    column.type === 'number' &&
    !isCategory(column) &&
    !saysLittle(column) &&
    !YEAR.test(column.name)
  )
}

export function isCategory({ decimals, bounds }: ColumnInfo): boolean {
  return decimals === 0 && bounds !== undefined && bounds[1] - bounds[0] <= WIDEST_CATEGORY_RANGE
}
