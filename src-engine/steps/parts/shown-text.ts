import { z } from 'zod'
import type { ColumnFormat, NumberFormat } from '../../columns/column-format.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { lowerCase, quoteText } from '../../formula/index.ts'

const mark = z.string().max(100).optional()

export const columnFormatSchema = z.union([
  z.strictObject({
    decimals: z.int().min(0).max(20),
    grouped: z.boolean(),
    percent: z.boolean().optional(),
    prefix: mark,
    suffix: mark,
  }),
  z.strictObject({ pattern: z.string().regex(/^(%[YmbdHMS]|[-/.,: ]){1,30}$/) }),
])

/** A formula: whether a value contains `search`, in any case, as `format` shows it or written in full. */
export function shownTest(
  name: string,
  type: ColumnType,
  format: ColumnFormat,
  search: string,
): string {
  const texts = [type === 'date' ? dateInFull(name) : `text(${name})`]
  if (type === 'date' && 'pattern' in format)
    texts.push(`format_date(${name}, ${quoteText(format.pattern)})`)
  if (type === 'number' && 'decimals' in format)
    texts.push(numberShown(name, { ...format, grouped: format.grouped && search.includes(',') }))
  const tests = texts.map((text) => `contains(lower(${text}), ${quoteText(lowerCase(search))})`)
  return `(${tests.join(' or ')})`
}

function dateInFull(name: string): string {
  const text = `format_date(${name}, '%Y-%m-%d %H:%M:%S.%g')`
  return `replace(replace(${text}, ' 00:00:00.000', ''), '.000', '')`
}

function numberShown(name: string, format: NumberFormat): string {
  const { decimals, grouped, percent, prefix = '', suffix = '' } = format
  const rounded = `text(round(abs(${name})${percent ? ' * 100' : ''}, ${decimals}))`
  let whole = `split(${rounded}, '.', 1)`
  for (let commas = 0; grouped && commas < 6; commas++)
    whole = String.raw`regex_replace(${whole}, '^(\d+)(\d{3})', '\1,\2')`
  const fraction = `left(concat(split(${rounded}, '.', 2), '${'0'.repeat(decimals)}'), ${decimals})`
  const parts = [
    `if(${name} < 0, '-', '')`,
    quoteText(prefix),
    whole,
    ...(decimals > 0 ? [`'.'`, fraction] : []),
    quoteText((percent ? '%' : '') + suffix),
  ]
  return `if(isnull(${name}), text(${name}), concat(${parts.join(', ')}))`
}
