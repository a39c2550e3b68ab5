import type { ColumnFormat } from '../../columns/column-format.ts'
import type { ColumnType } from '../../columns/vector.ts'

const DATE_CODES: Readonly<Record<string, string>> = {
  Y: 'yyyy',
  m: 'mm',
  b: 'mmm',
  d: 'dd',
  H: 'hh',
  M: 'mm',
  S: 'ss',
}

const CLOCK_CODES = { 'h:mm': '[h]:mm', 'h:mm:ss': '[h]:mm:ss', 'h:mm AM': 'h:mm AM/PM' }
/** A spreadsheet has no code for the other names. */
const NAME_CODES: Readonly<Record<string, string | undefined>> = {
  month: 'mmm yyyy',
  week: '"Week of "d mmm yyyy',
  dayOfYear: '"Day "0',
}

/** A spreadsheet's code for the format. Undefined if it is not one for this type. */
export function formatCode(
  format: ColumnFormat | null | undefined,
  type: ColumnType,
): string | undefined {
  if (format && 'named' in format) return type === 'text' ? undefined : NAME_CODES[format.named]
  if (!format || type !== ('pattern' in format ? 'date' : 'number')) return undefined
  if ('pattern' in format)
    return format.pattern.replace(/%(.)|./g, (sign, part) => DATE_CODES[part] ?? asText(sign))
  if ('clock' in format) return CLOCK_CODES[format.clock]
  const { decimals, grouped, percent, prefix = '', suffix = '' } = format
  const digits = (grouped ? '#,##0' : '0') + (decimals > 0 ? `.${'0'.repeat(decimals)}` : '')
  return `${asText(prefix)}${digits}${percent ? '%' : ''}${asText(suffix)}`
}

function asText(text: string): string {
  const clean = text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '')
  return clean.replace(/[^"]+|"/g, (run) =>
    run.length === 1 && run <= '~' ? `\\${run}` : `"${run}"`,
  )
}
