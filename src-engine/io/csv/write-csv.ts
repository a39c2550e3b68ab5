import type { Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Portion, WriterOptions } from '../output/writer.ts'
import { joinFields, readableStyle, type CellStyle, type TextStyle } from '../print/layout.ts'
import { printLayout } from '../print/print-layout.ts'
import { spellTexts } from '../print/text-rules.ts'

const BYTE_ORDER_MARK = '\uFEFF'
/** Text is quoted for any of these, so that a reader which has to guess is not misled. */
const USUAL_DELIMITERS = ',;\t|'

export function* writeCsv(
  table: Table,
  options: WriterOptions,
  execution: Execution,
): Generator<Portion> {
  const delimiter = options.format === 'tsv' ? '\t' : (options.delimiter ?? ',')
  // Tabs are seldom in doubt, and quotes around every comma would show in what is pasted.
  const plain = delimiter === '\t' && (table.names.length > 1 || options.header === false)
  const text: TextStyle = {
    marks: ['"', '"'],
    escapes: { '"': '""' },
    markOnly: `\r\n${delimiter}${plain ? '' : USUAL_DELIMITERS}`,
    guard: options.escapeFormulas === false ? undefined : options.forExcel ? 'all' : 'runnable',
  }
  const style: CellStyle = { ...readableStyle(text, options.decimals), date: { time: 'iso' } }

  const starts = (options.part ?? 'first') === 'first'
  if (starts && options.forExcel) yield { chunks: [Buffer.from(BYTE_ORDER_MARK)] }
  if (starts && options.header !== false && table.names.length > 0)
    yield header(table, delimiter, text)
  const fields = joinFields(table.vectors, '', delimiter, '\n')
  const rows = { fields, rowCount: table.rowCount, style, blankRow: blankRow(table, delimiter) }
  yield* printLayout([rows], execution)
}

function header(table: Table, delimiter: string, style: TextStyle): Portion {
  const { texts, guardedCells } = spellTexts(table.names, style)
  const cells = texts.map((text) => (text.startsWith(BYTE_ORDER_MARK) ? `"${text}"` : text))
  return { chunks: [Buffer.from(`${cells.join(delimiter)}\n`)], guardedCells }
}

/**
 * Readers skip a line without any value, so a row of missing values gets one `""`. It goes where
 * that still means missing: in a column that is not text, if there is one.
 */
function blankRow({ vectors }: Table, delimiter: string): string {
  const column = Math.max(
    0,
    vectors.findIndex(({ type }) => type !== 'text'),
  )
  return `${vectors.map((_, index) => (index === column ? '""' : '')).join(delimiter)}\n`
}
