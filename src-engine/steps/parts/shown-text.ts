// Pool workers load this for the search, so it imports no stored format.
import {
  searchedFormat,
  type ClockFormat,
  type ColumnFormat,
  type NameFormat,
  type NumberFormat,
} from '../../columns/column-format.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { lowerCase, quoteName, quoteText } from '../../formula/index.ts'
import { saidFormula } from './said-parts.ts'

/** A formula: whether a value contains `search`, in any case, as `format` shows it or written in full. */
export function shownTest(
  column: string,
  type: ColumnType,
  format: ColumnFormat,
  search: string,
): string {
  const name = quoteName(column)
  const texts = [type === 'date' ? dateInFull(name) : `text(${name})`]
  if (type === 'date' && 'pattern' in format)
    texts.push(`format_date(${name}, ${quoteText(format.pattern)})`)
  if (type === 'number' && 'decimals' in format)
    texts.push(numberShown(name, searchedFormat(format, search)))
  if (type === 'number' && 'clock' in format) texts.push(clockShown(name, format))
  if ('named' in format && type === namedType(format)) {
    const said = saidFormula({ part: format.named }, column)
    texts.push(format.short ? `left(${said}, 3)` : said)
  }
  const tests = texts.map((text) => `contains(lower(${text}), ${quoteText(lowerCase(search))})`)
  return `(${tests.join(' or ')})`
}

function namedType({ named }: NameFormat): ColumnType {
  return ['week', 'month', 'quarter'].includes(named) ? 'date' : 'number'
}

function clockShown(name: string, { clock }: ClockFormat): string {
  const seconds = `round(abs(${name}))`
  const two = (count: string): string => `':', right(concat('0', ${count} % 60), 2)`
  const [hours, minutes] = [`floor(${seconds} / 3600)`, two(`floor(${seconds} / 60)`)]
  const parts = {
    'h:mm': `${hours}, ${minutes}`,
    'h:mm:ss': `${hours}, ${minutes}, ${two(seconds)}`,
    'h:mm AM': `(${hours} + 11) % 12 + 1, ${minutes}, if(${hours} % 24 < 12, ' AM', ' PM')`,
  }
  return `if(isnull(${name}), text(${name}), concat(if(round(${name}) < 0, '-', ''), ${parts[clock]}))`
}

function dateInFull(name: string): string {
  const text = `format_date(${name}, '%Y-%m-%d %H:%M:%S.%g')`
  return `replace(replace(${text}, ' 00:00:00.000', ''), '.000', '')`
}

function numberShown(name: string, format: NumberFormat): string {
  const { decimals, grouped, decimalComma, percent, prefix = '', suffix = '' } = format
  const [thousands, point] = decimalComma ? '.,' : ',.'
  const number = `round(${name}${percent ? ' * 100' : ''}, ${decimals})`
  const rounded = `text(abs(${number}))`
  let whole = `split(${rounded}, '.', 1)`
  for (let commas = 0; grouped && commas < 6; commas++)
    whole = String.raw`regex_replace(${whole}, '^(\d+)(\d{3})', '\1${thousands}\2')`
  const fraction = `left(concat(split(${rounded}, '.', 2), '${'0'.repeat(decimals)}'), ${decimals})`
  const parts = [
    `if(${number} < 0, '-', '')`,
    quoteText(prefix),
    whole,
    ...(decimals > 0 ? [quoteText(point), fraction] : []),
    quoteText((percent ? '%' : '') + suffix),
  ]
  return `if(isnull(${name}), text(${name}), concat(${parts.join(', ')}))`
}
