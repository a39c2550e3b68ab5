import { readPeriod } from '../../format/read-period.ts'
import { readDuration } from '../../format/shown-as.ts'
import { swapMarks } from '../../format/value.ts'
import { parseNumber } from '../../forms/operand.ts'
import type { ColumnFormat, ColumnInfo, NumberFormat, Value } from '../../host/protocol.ts'

export type Typed =
  | { readonly value: Value; readonly problem?: undefined }
  | { readonly value?: undefined; readonly problem: string }

const LONGEST_QUOTED = 40

/** The value that `text` means in a cell of `column`, or why it does not fit. Nothing is missing. */
export function readTyped(text: string, column: ColumnInfo, format?: ColumnFormat): Typed {
  if (column.type === 'text') return { value: text === '' ? null : text }
  const trimmed = text.trim()
  if (trimmed === '') return { value: null }
  const quoted = `“${trimmed.slice(0, LONGEST_QUOTED)}${trimmed.length > LONGEST_QUOTED ? '…' : ''}”`
  const refuse = (why: string): Typed => ({
    problem: `${quoted} does not fit ${column.name}. ${why}`,
  })
  if (column.type === 'boolean') {
    if (/^(true|yes|1)$/i.test(trimmed)) return { value: true }
    return /^(false|no|0)$/i.test(trimmed) ? { value: false } : refuse('Type true or false.')
  }
  if (column.type === 'number') {
    const shown = format && 'decimals' in format ? format : undefined
    if (column.shownAs === 'duration' && !shown && Number.isNaN(readDuration(trimmed)))
      return refuse('It holds times, such as 8:15 or 0:00:09.')
    const value = readNumber(trimmed, column, shown)
    // Such a cell may have been copied from where the point is the decimal sign.
    if (shown?.decimalComma && /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(trimmed))
      return refuse(`Type ${trimmed.replace('.', '')} or ${trimmed.replace('.', ',')}.`)
    if (!Number.isNaN(value)) return { value }
    return /^[+-]?\d+$/.test(trimmed)
      ? refuse('A number cannot hold so many digits. Change the column’s type to text.')
      : refuse('It holds numbers, such as 1234.5.')
  }
  const { period, problem } = readPeriod(
    format && 'pattern' in format ? inOrder(trimmed, format.pattern) : trimmed,
  )
  if (!period) return refuse(problem!)
  if (period.length < 10) return refuse('Give a day, such as 2024-03-15.')
  return { value: period.replace(/ \d\d(?!:)/, '$&:00') }
}

/** A day with slashes is read in the order in which the column shows it. */
function inOrder(text: string, pattern: string): string {
  const order = pattern.startsWith('%d/')
    ? '$3-$2-$1'
    : pattern.startsWith('%m/')
      ? '$3-$1-$2'
      : '$&'
  return text.replace(/^(\d\d?)\/(\d\d?)\/(\d{4})/, order)
}

/** A percent sign means hundredths, unless it is the unit of the column's own numbers. */
function readNumber(text: string, { unit, shownAs }: ColumnInfo, format?: NumberFormat): number {
  if (shownAs === 'duration' && !Number.isNaN(readDuration(text))) return readDuration(text)
  const marks = [unit?.prefix, unit?.suffix, format?.prefix, format?.suffix]
  const bare = marks
    .reduce<string>((rest, mark = '') => rest.replace(mark.trim(), ''), text)
    .replace('−', '-')
    .replace(/^([+-]) +/, '$1')
  const parse = (digits: string): number =>
    format?.decimalComma && !Number.isNaN(parseNumber(swapMarks(digits)))
      ? parseNumber(swapMarks(digits))
      : parseNumber(digits)
  if (!format?.percent || !bare.endsWith('%')) return parse(bare)
  const [digits, exponent] = parse(bare.slice(0, -1)).toExponential().split('e')
  return Number(`${digits}e${Number(exponent) - 2}`)
}
