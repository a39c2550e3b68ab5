import type { TextWriter } from '../output/writer.ts'
import { joinFields, partOf, readableStyle, type TextStyle } from '../print/layout.ts'
import { printLayout } from '../print/print-layout.ts'
import { spellTexts } from '../print/text-rules.ts'

const TEXT: TextStyle = {
  marks: ['', ''],
  escapes: {
    ...Object.fromEntries([...'\\`*_[]|~$'].map((sign) => [sign, `\\${sign}`])),
    '&': '&amp;',
    '<': '&lt;',
    '>': '&gt;',
    '\n': '<br>',
    '\r': '&#13;',
    '\0': '\uFFFD',
  },
  // An underscore after a letter or digit cannot open emphasis.
  underscore: 'outsideWords',
}

/** A table as GitHub's Markdown has it. */
export const writeMarkdown: TextWriter = (table, { decimals, part }, execution) => {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |\n`
  const fields = joinFields(table.vectors, '| ', ' | ', ' |\n')
  const layout = [
    line(spellTexts(table.names, TEXT).texts),
    line(table.vectors.map(({ type }) => (type === 'number' ? '---:' : '---'))),
    { fields, rowCount: table.rowCount, style: readableStyle(TEXT, decimals) },
  ]
  return printLayout(partOf(layout, part), execution)
}
