import type { Table } from '../../columns/table.ts'
import type { TextWriter } from '../output/writer.ts'
import { controlEscapes, partOf, type CellStyle, type Field, type Layout } from '../print/layout.ts'
import { printLayout } from '../print/print-layout.ts'

export const writeJson: TextWriter = (table, { layout, decimals, part }, execution) => {
  const style = jsonStyle(decimals)
  return printLayout(
    layout === 'columns'
      ? columns(table, style)
      : partOf(records(table, style, part === 'end'), part),
    execution,
  )
}

export const writeJsonLines: TextWriter = (table, { decimals }, execution) => {
  const fields = recordFields(table, '', '\n')
  return printLayout([{ fields, rowCount: table.rowCount, style: jsonStyle(decimals) }], execution)
}

function jsonStyle(decimals: number | undefined): CellStyle {
  const controls = controlEscapes((code) => JSON.stringify(String.fromCharCode(code)).slice(1, -1))
  return {
    missing: 'null',
    booleans: ['false', 'true'],
    // JSON has no word for infinity, but a number this large reads back as one.
    number: { infinities: ['1e999', '-1e999'], decimals },
    date: { time: 'iso', marks: ['"', '"'] },
    text: { marks: ['"', '"'], escapes: { ...controls, '"': '\\"', '\\': '\\\\' } },
  }
}

function records(table: Table, style: CellStyle, hadRows: boolean): Layout {
  const { rowCount } = table
  if (rowCount === 0 && !hadRows) return ['[]\n']
  return ['[', { fields: recordFields(table, '\n', ''), rowCount, style, separator: ',' }, '\n]\n']
}

function recordFields({ names, vectors }: Table, open: string, close: string): Field[] {
  return vectors.map((vector, index) => ({
    vector,
    before: `${index === 0 ? `${open}{` : ','}${JSON.stringify(names[index])}:`,
    after: index === vectors.length - 1 ? `}${close}` : '',
  }))
}

function columns({ names, vectors, rowCount }: Table, style: CellStyle): Layout {
  const members = vectors.flatMap((vector, index) => [
    `${index === 0 ? '' : ','}\n${JSON.stringify(names[index])}:[`,
    { fields: [{ vector, before: '', after: '' }], rowCount, style, separator: ',' },
    ']',
  ])
  return ['{', ...members, '\n}\n']
}
