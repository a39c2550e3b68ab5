import { ALL_LANGUAGES, languageBits, MONTH_LANGUAGES } from '../../columns/parse/month-names.ts'
import { RARE_DATE, TRAILING_MINUS, VARIES } from '../../columns/parse/traits.ts'
import type { Detected, ReadOverrides } from '../read-options.ts'
import type { Choice } from './choose-table.ts'
import { widthsOf } from './detect/find-aligned.ts'
import type { SettledColumn } from './column-warnings.ts'

/** What a file was read as. What is usual for the rarer layouts is left out. */
export function describe(
  { pass, tables, index, closing }: Choice,
  columns: readonly SettledColumn[],
  overrides: ReadOverrides,
): Detected {
  const { dialect, header, skipRows, extraHeader, rowNames } = pass.layout
  const { delimiter, quote, escape, split, positions = [], comment } = dialect
  return {
    type: 'csv',
    ...(split ? { split } : { delimiter: dialect.dropsSpace ? `${delimiter} ` : delimiter }),
    ...(split === 'fixed' && { widths: widthsOf(positions) }),
    quote,
    escape,
    ...(comment && { comment }),
    ...(tables.length > 0 && { table: index + 1, tableLines: tables.map(({ top }) => top) }),
    header: header !== undefined,
    ...(extraHeader.length > 0 && { headerRows: 1 + extraHeader.length }),
    ...(rowNames && { rowNames }),
    ...((dialect.repeated || closing) && { dropReportLines: true }),
    skipRows,
    decimal: '.',
    ...describeValues(columns, overrides),
  }
}

/** How the cells were spelled, as far as that mattered. */
export function describeValues(
  columns: readonly SettledColumn[],
  { missing }: ReadOverrides,
): Partial<Detected> {
  const varying = columns.filter(({ evidence }) => evidence.traits & VARIES)
  const numbers = varying.filter(({ vector }) => vector.type === 'number')
  const dates = varying.filter(({ vector }) => vector.type === 'date')
  const orders = [...new Set(dates.map(({ reading }) => reading.dayFirst))]
  const spellings = [...new Set(columns.flatMap(spellingsOf))]
  const languages = columns
    .filter(({ vector }) => vector.type === 'date')
    .reduce((bits, { evidence }) => bits & evidence.languages, ALL_LANGUAGES)
  const monthLanguage = MONTH_LANGUAGES.find((language) => languages & languageBits(language))
  return {
    ...(numbers.length > 0 && {
      decimal: numbers.some(({ reading }) => reading.comma) ? ',' : '.',
    }),
    ...(monthLanguage && monthLanguage !== 'en' && { monthLanguage }),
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
