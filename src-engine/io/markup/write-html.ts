import type { TextWriter } from '../output/writer.ts'
import { joinFields, partOf, readableStyle, type TextStyle } from '../print/layout.ts'
import { printLayout } from '../print/print-layout.ts'
import { spellTexts } from '../print/text-rules.ts'

const TEXT: TextStyle = {
  marks: ['', ''],
  escapes: {
    '&': '&amp;',
    '<': '&lt;',
    '>': '&gt;',
    '"': '&quot;',
    "'": '&#39;',
    '\r': '&#13;',
    '\0': '\uFFFD',
  },
}

export const writeHtml: TextWriter = (table, { name, standalone, decimals, part }, execution) => {
  const [title, ...headings] = spellTexts([name, ...table.names], TEXT).texts
  const names = headings.map((heading) => `<th>${heading}</th>`)
  const fields = joinFields(table.vectors, '<tr><td>', '</td><td>', '</td></tr>\n')
  const numberRules = table.vectors.flatMap(({ type }, index) =>
    type === 'number' ? [`tr > :nth-child(${index + 1}) { text-align: right }`] : [],
  )
  const pageStart = [
    '<!doctype html>',
    '<html>',
    '<head>',
    '<meta charset="utf-8">',
    `<title>${title}</title>`,
    '<style>',
    'table { border-collapse: collapse; font: 14px system-ui; font-variant-numeric: tabular-nums }',
    'th, td { border: 1px solid #ccc; padding: 2px 8px; text-align: left; white-space: pre-wrap }',
    ...numberRules,
    '</style>',
    '</head>',
    '<body>\n',
  ].join('\n')
  const layout = [
    standalone ? pageStart : '',
    `<table>\n<thead>\n<tr>${names.join('')}</tr>\n</thead>\n<tbody>\n`,
    { fields, rowCount: table.rowCount, style: readableStyle(TEXT, decimals) },
    '</tbody>\n</table>\n',
    standalone ? '</body>\n</html>\n' : '',
  ]
  return printLayout(partOf(layout, part), execution)
}
