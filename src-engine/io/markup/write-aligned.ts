import { displayWidth } from '../../columns/display-width.ts'
import { during, runRows } from '../../runtime/execution.ts'
import type { TextWriter } from '../output/writer.ts'
import { controlEscapes, hex, joinFields, readableStyle, type TextStyle } from '../print/layout.ts'
import { measureKernel } from '../print/print-kernel.ts'
import { planField, printLayout } from '../print/print-layout.ts'
import { spellTexts } from '../print/text-rules.ts'

const GAP = '  '
/** A longer cell is written whole and sticks out, so one of them cannot widen every line. */
const WIDEST_COLUMN = 200

/** Control characters are spelled out: they would break the lines, or steer a terminal. */
const TEXT: TextStyle = {
  marks: ['', ''],
  escapes: {
    ...controlEscapes((code) => `\\x${hex(code, 2)}`),
    ...Object.fromEntries(
      Array.from({ length: 0x21 }, (_, i) => [
        String.fromCharCode(0x7f + i),
        `\\x${hex(0x7f + i, 2)}`,
      ]),
    ),
    '\n': '\\n',
    '\r': '\\r',
    '\t': '\\t',
  },
}

/** Columns lined up for a font of fixed width. */
export const writeAligned: TextWriter = (table, { decimals }, execution) => {
  const { vectors, rowCount } = table
  const style = readableStyle(TEXT, decimals)
  const names = spellTexts(table.names, TEXT).texts
  const bare = vectors.map((vector) => planField({ vector, before: '', after: '' }))
  const found = runRows(measureKernel, { fields: bare, style }, rowCount, during(execution, 0, 0.5))
  const widths = names.map((name, index) => {
    const widest = found.reduce((most, morsel) => Math.max(most, morsel[index]), displayWidth(name))
    return Math.min(widest, WIDEST_COLUMN)
  })
  const headings = names.map((name, index) => {
    const spaces = ' '.repeat(Math.max(0, widths[index] - displayWidth(name)))
    return vectors[index].type === 'number' ? spaces + name : name + spaces
  })
  const fields = joinFields(vectors, '', GAP, '\n').map((field, index) =>
    index < vectors.length - 1 || field.vector.type === 'number'
      ? { ...field, width: widths[index] }
      : field,
  )
  const layout = [
    `${headings.join(GAP).trimEnd()}\n`,
    `${widths.map((width) => '-'.repeat(width)).join(GAP)}\n`,
    { fields, rowCount, style },
  ]
  return printLayout(layout, during(execution, 0.5, 1))
}
