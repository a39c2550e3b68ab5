import { readPeriod } from '../../format/read-period.ts'
import { readDuration } from '../../format/shown-as.ts'
import { parseNumber } from '../../forms/operand.ts'
import type { ColumnInfo, Value } from '../../host/protocol.ts'

export type Typed =
  | { readonly value: Value; readonly problem?: undefined }
  | { readonly value?: undefined; readonly problem: string }

const LONGEST_QUOTED = 40

/** The value that `text` means in a cell of `column`, or why it does not fit. Nothing is missing. */
export function readTyped(text: string, column: ColumnInfo): Typed {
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
    const value = readNumber(trimmed, column)
    if (!Number.isNaN(value)) return { value }
    return /^[+-]?\d+$/.test(trimmed)
      ? refuse('A number cannot hold so many digits. Change the column’s type to text.')
      : refuse(
          `It holds ${column.shownAs === 'duration' ? 'times, such as 8:15' : 'numbers, such as 1234.5'}.`,
        )
  }
  const { period, problem } = readPeriod(trimmed)
  if (!period) return refuse(problem!)
  if (period.length < 10) return refuse('Give a day, such as 2024-03-15.')
  return { value: period.replace(/ \d\d(?!:)/, '$&:00') }
}

function readNumber(text: string, { unit, shownAs }: ColumnInfo): number {
  if (shownAs === 'duration' && !Number.isNaN(readDuration(text))) return readDuration(text)
  const marks = [unit?.prefix, unit?.suffix].map((mark) => mark?.trim() ?? '')
  const bare = marks.reduce((rest, mark) => rest.replace(mark, ''), text)
  return parseNumber(bare.replace('−', '-').replace(/^([+-]) +/, '$1'))
}
