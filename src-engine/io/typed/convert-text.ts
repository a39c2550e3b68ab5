import { parseText } from '../../columns/parse/bytes.ts'
import { parseDateText } from '../../columns/parse/parse-date.ts'
import { parseNumberText } from '../../columns/parse/parse-number.ts'
import { isMissingMarker } from '../../columns/parse/parse-word.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { ReadOverrides } from '../read-options.ts'

const BOOLEANS = new Map([
  ['false', 0],
  ['true', 1],
  ['0', 0],
  ['1', 1],
])

/** Text as the number, milliseconds, or 0 and 1 of a column of `type`. NaN if it is not one. */
export function convertText(text: string, type: ColumnType, overrides: ReadOverrides): number {
  if (type === 'number') return parseNumberText(text, overrides.decimal)
  if (type === 'date') return parseDateText(text, overrides.dayFirst)
  return BOOLEANS.get(text.trim().toLowerCase()) ?? NaN
}

/** True for text that stands for a missing value in a column of any other type. */
export function isMissingMark(text: string): boolean {
  return parseText(text, (bytes, start, end) => Number(isMissingMarker(bytes, start, end))) === 1
}
