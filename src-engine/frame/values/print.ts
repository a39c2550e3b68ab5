import { byteSize } from '../../columns/byte-size.ts'
import { displayWidth } from '../../columns/display-width.ts'
import { formatFixed, formatValue } from '../../columns/format-value.ts'
import { readValues } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { requireWhole } from '../arguments/checks.ts'
import { dtypeOf } from './dtypes.ts'
import { settings } from '../arguments/settings.ts'
import { shortened } from './show-rows.ts'

const DEFAULT_TERMINAL_WIDTH = 120

/** Rows `from`..`to` as aligned lines, with each column's type above and its memory below. */
export function tableText(table: Table, from: number, to: number): string {
  const share = (process.stdout.columns ?? DEFAULT_TERMINAL_WIDTH) / table.names.length
  const room = Math.max(
    requireWhole('MIN_COL_WIDTH', settings.MIN_COL_WIDTH, 1),
    Math.floor(share) - 8,
  )
  const positions = Array.from({ length: to - from }, (_, index) => String(from + index))
  const columns = table.vectors.map((vector, index) => [
    `${dtypeOf(vector)} ${printable(table.names[index], room)}`,
    ...cellTexts(vector, from, to, room),
    `${byteSize([vector])}B`,
  ])
  const aligned = [['#', ...positions, ''], ...columns].map((texts) => {
    const widths = texts.map(displayWidth)
    const width = widths.reduce((most, own) => Math.max(most, own))
    const [head, ...rest] = texts.map((text, index) => ' '.repeat(width - widths[index]) + text)
    return [head, '-'.repeat(width), ...rest.slice(0, -1), '-'.repeat(width), rest.at(-1)]
  })
  const lines = aligned[0].map((_, line) => aligned.map((texts) => texts[line]).join(' '))
  if (to < table.rowCount) lines.splice(-2, 0, `... (${table.rowCount - to} more)`)
  if (from > 0) lines.splice(2, 0, `... (${from} more)`)
  return lines.join('\n')
}

/** One line of the first `count` values. */
export function vectorText(vector: Vector, count: number): string {
  const shown = Math.min(requireWhole('The count', count, 0), vector.length)
  const rest = shown < vector.length ? [`... ${vector.length - shown} more`] : []
  return `Column ${dtypeOf(vector)}[${[...cellTexts(vector, 0, shown, Infinity), ...rest].join(', ')}]`
}

function cellTexts(vector: Vector, from: number, to: number, room: number): string[] {
  const digits = requireWhole('PRINT_PREC', settings.PRINT_PREC, 0)
  const hasFractions = dtypeOf(vector).startsWith('f')
  return readValues(vector, from, to).map((value) => {
    if (value === null) return 'null'
    if (typeof value === 'string') return printable(value, room)
    return hasFractions
      ? formatFixed(value as number, digits)
      : formatValue(value, vector.type, vector.zone)
  })
}

/** Control characters are spelled out, since a terminal would obey them. */
function printable(text: string, room: number): string {
  const spell = (control: string): string =>
    `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`
  return shortened(text, room).replace(/\p{Cc}/gu, spell)
}
