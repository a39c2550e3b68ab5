import { Readable, type PassThrough } from 'node:stream'
import yazl from 'yazl'
import { printNumberAs, type ColumnFormat } from '../../columns/column-format.ts'
import { displayWidth } from '../../columns/display-width.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import { readValues } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import { DAY, SECOND } from '../../columns/time-units.ts'
import { isText, type Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { formatsOf } from '../output/times.ts'
import { ownedChunks, type Portion, type WriterOptions } from '../output/writer.ts'
import { controlEscapes, hex, type CellStyle, type Field, type Layout } from '../print/layout.ts'
import { printLayout } from '../print/print-layout.ts'
import { spellTexts } from '../print/text-rules.ts'
import { columnLetters } from './cell-reference.ts'
import { formatCode } from './format-code.ts'
import { checkSheetLimits } from './sheet-limits.ts'
import { MAIN_NAMESPACE, SHEET_PATH, STYLES, workbookParts, XML_HEAD } from './workbook-parts.ts'

const TEXT_MARKS = [' t="inlineStr"><is><t xml:space="preserve">', '</t></is></c>'] as const
const inText = (text: string): string => TEXT_MARKS.join(text)

/** Each cell is printed from just after its reference. */
const STYLE: CellStyle = {
  missing: '/>',
  booleans: [' t="b"><v>0</v></c>', ' t="b"><v>1</v></c>'],
  number: {
    marks: ['><v>', '</v></c>'],
    // Excel keeps 15 digits of a number, and turns the rest into zeros.
    longMarks: TEXT_MARKS,
    infinities: [inText('Infinity'), inText('-Infinity')],
  },
  date: {
    time: 'iso',
    marks: TEXT_MARKS,
    serialMarks: {
      day: [` s="${STYLES.day}"><v>`, '</v></c>'],
      time: [` s="${STYLES.time}"><v>`, '</v></c>'],
    },
  },
  text: {
    marks: TEXT_MARKS,
    // What XML cannot hold is spelled _xHHHH_, so text that starts like that is escaped too.
    escapes: {
      ...controlEscapes((code) => `_x${hex(code, 4).toUpperCase()}_`),
      _: '_x005F_',
      '\uFFFE': '_xFFFE_',
      '\uFFFF': '_xFFFF_',
      '\t': '\t',
      '\n': '\n',
      '\r': '&#13;',
      '&': '&amp;',
      '<': '&lt;',
      '>': '&gt;',
    },
    underscore: 'beforeCode',
  },
}

/** Compression takes most of the time. Higher levels triple it for a fifth less size. */
const COMPRESSION_LEVEL = 2
/** In characters. A date in too narrow a column shows as ####. */
const LEAST_WIDTHS = { number: 11, date: 19, boolean: 7, text: 9 }
const MOST_WIDTH = 60
const SAMPLE_ROWS = 100

export async function* writeXlsx(
  table: Table,
  options: WriterOptions,
  execution: Execution,
): AsyncGenerator<Portion> {
  checkSheetLimits(table)
  const formats = formatsOf(table, options)
  const codes = table.vectors.map(({ type }, index) => formatCode(formats[index], type))
  const ownCodes = [...new Set(codes.filter((code) => code !== undefined))]
  const styles = codes.map((code) =>
    code === undefined ? undefined : STYLES.firstOwn + ownCodes.indexOf(code),
  )
  const zip = new yazl.ZipFile()
  const output = zip.outputStream as PassThrough
  // A fixed time makes equal tables give equal files.
  const stamp = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true }
  for (const [path, xml] of Object.entries(workbookParts(options.name, ownCodes))) {
    zip.addBuffer(Buffer.from(xml), path, stamp)
  }
  const vectors = table.vectors.map((vector, index) =>
    codes[index] && 'clock' in formats[index]! ? inDays(vector) : vector,
  )
  const xml = ownedChunks(
    printLayout(sheetLayout({ ...table, vectors }, formats, styles), execution),
  )
  const sheet = Readable.from(xml, { objectMode: false })
  for (const part of [sheet, zip]) part.on('error', (error: Error) => output.destroy(error))
  zip.addReadStream(sheet, SHEET_PATH, { ...stamp, compressionLevel: COMPRESSION_LEVEL })
  zip.end()
  try {
    for await (const chunk of output) yield { chunks: [chunk] }
  } finally {
    sheet.destroy()
  }
}

function sheetLayout(
  table: Table,
  formats: readonly (ColumnFormat | null)[],
  styles: readonly (number | undefined)[],
): Layout {
  const { names, vectors, rowCount } = table
  const headings = spellTexts(names, STYLE.text).texts.map(
    (name, index) => `<c r="${columnLetters(index)}1" s="${STYLES.header}"${name}`,
  )
  const widths = names.map((name, index) => {
    const width = columnWidth(name, vectors[index], formats[index])
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`
  })
  const rowNumber = { vector: rowNumbers(rowCount), bare: true }
  const fields = vectors.flatMap((vector, index): Field[] => [
    { ...rowNumber, before: `<c r="${columnLetters(index)}`, after: '"' },
    {
      vector,
      before: '',
      after: index === vectors.length - 1 ? '</row>' : '',
      ...styled(vector, styles[index]),
    },
  ])
  if (fields.length > 0) fields.unshift({ ...rowNumber, before: '<row r="', after: '">' })
  return [
    `${XML_HEAD}<worksheet xmlns="${MAIN_NAMESPACE}">` +
      `<dimension ref="A1:${columnLetters(Math.max(0, names.length - 1))}${rowCount + 1}"/>` +
      '<sheetViews><sheetView workbookViewId="0">' +
      '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
      '</sheetView></sheetViews>' +
      (widths.length > 0 ? `<cols>${widths.join('')}</cols>` : '') +
      `<sheetData><row r="1">${headings.join('')}</row>`,
    { fields, rowCount, style: STYLE },
    '</sheetData></worksheet>',
  ]
}

function styled({ type }: Vector, style: number | undefined): Partial<Field> {
  if (style === undefined) return {}
  if (type === 'number') return { present: ` s="${style}"` }
  const marks = [` s="${style}"><v>`, '</v></c>'] as const
  return { date: { ...STYLE.date, serialMarks: { day: marks, time: marks } } }
}

/** A spreadsheet counts times in days. */
function inDays(seconds: Vector): Vector {
  const { length } = seconds
  const values = allocate(Float64Array, length)
  readNumbers(seconds, 0, length, values)
  for (let row = 0; row < length; row++) values[row] /= DAY / SECOND
  return { type: 'number', length, storage: { form: 'floats', values } }
}

/** The sheet's numbers of the rows below the header. */
function rowNumbers(length: number): Vector {
  const values = allocate(Float64Array, length)
  for (let row = 0; row < length; row++) values[row] = row + 2
  return { type: 'number', length, storage: { form: 'floats', values } }
}

function columnWidth(name: string, vector: Vector, format?: ColumnFormat | null): number {
  const first =
    isText(vector) || format ? readValues(vector, 0, Math.min(vector.length, SAMPLE_ROWS)) : []
  // With room for later values that are a thousand times larger.
  const sample = first.map((value) =>
    typeof value !== 'number'
      ? value
      : format && 'decimals' in format
        ? printNumberAs(value * 1000, format)
        : format && 'clock' in format
          ? 'hhhh:mm:ss'
          : 'dd mmm yyyy hh:mm:ss',
  )
  const widths = [name, ...sample].map((text) => displayWidth(`${text ?? ''}`.slice(0, MOST_WIDTH)))
  return 1 + Math.min(MOST_WIDTH, Math.max(LEAST_WIDTHS[vector.type], ...widths))
}
