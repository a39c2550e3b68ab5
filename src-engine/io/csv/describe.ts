import { RARE_DATE, TRAILING_MINUS, VARIES } from '../../columns/parse/traits.ts'
import type { Detected, ReadOverrides } from '../read-options.ts'
import type { Choice } from './choose-table.ts'
import { widthsOf } from './detect/find-aligned.ts'
import type { SettledColumn } from './warnings.ts'

/** What a file was read as. What is usual for the rarer layouts is left out. */
export function describe(
  { pass, tables, index }: Choice,
  columns: readonly SettledColumn[],
  { missing }: ReadOverrides,
): Detected {
  const { dialect, header, skipRows, extraHeader, rowNames } = pass.layout
  const { delimiter, quote, escape, split, positions = [], comment } = dialect
  const varying = columns.filter(({ evidence }) => evidence.traits & VARIES)
  const comma = varying.some(({ vector, reading }) => vector.type === 'number' && reading.comma)
  const dates = varying.filter(({ vector }) => vector.type === 'date')
  const orders = [...new Set(dates.map(({ reading }) => reading.dayFirst))]
  const spellings = [...new Set(columns.flatMap(spellingsOf))]
  return {
    type: 'csv',
    ...(split ? { split } : { delimiter }),
    ...(split === 'fixed' && { widths: widthsOf(positions) }),
    quote,
    escape,
    ...(comment && { comment }),
    ...(tables.length > 0 && { table: index + 1, tableLines: tables.map(({ top }) => top) }),
    header: header !== undefined,
    ...(extraHeader.length > 0 && { headerRows: 1 + extraHeader.length }),
    ...(rowNames && { rowNames }),
    skipRows,
    decimal: comma ? ',' : '.',
    ...(orders.length === 1 && { dayFirst: orders[0] }),
    ...(missing?.length && { missing }),
    ...(spellings.length > 0 && { spellings }),
  }
}

function spellingsOf({ vector, evidence, reading }: SettledColumn): string[] {
  if (vector.type === 'text') return reading.unwrap ? ['text in ="…"'] : []
  return [
    evidence.rareMarker && 'further missing markers',
    evidence.traits & TRAILING_MINUS && 'trailing minus',
    evidence.traits & RARE_DATE && 'local or log dates',
  ].filter((spelling) => typeof spelling === 'string')
}
