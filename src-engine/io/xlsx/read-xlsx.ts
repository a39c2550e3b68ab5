import { OctopusError } from '../../runtime/errors.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { codeWarnings } from '../csv/code-warnings.ts'
import { columnWarnings } from '../csv/column-warnings.ts'
import { labelled } from '../csv/decide-types.ts'
import { describeValues } from '../csv/describe.ts'
import { countExtraHeaderRows } from '../csv/detect/header-parts.ts'
import { dropsReportLines } from '../csv/detect/report-lines.ts'
import { LINES_NOTED } from '../csv/scan/row-scanner.ts'
import { headerWarnings, noted, tableWarnings } from '../csv/warnings.ts'
import type { Reader, ReadRequest, Warning } from '../read-options.ts'
import { reportingDamage } from '../typed/damage.ts'
import { readTyped, type TypedFile } from '../typed/read-typed.ts'
import { openArchive } from './archive.ts'
import { asSample } from './as-sample.ts'
import type { Cells } from './cells.ts'
import { SAMPLE_ROWS } from './find-header.ts'
import { chooseTable, findTables } from './find-tables.ts'
import { headerOf } from './merged-header.ts'
import { decodeCodes, parsePart, RichText } from './parse-part.ts'
import { holdsOneText, type PlainXml } from './plain-xml.ts'
import { findRepeats } from './repeated-header.ts'
import { sheetColumn } from './sheet-columns.ts'
import { SheetHandler } from './sheet-handler.ts'
import { NO_DELIMITER, typeColumns } from './text-cells.ts'
import { readWorkbook, type Sheet, type Workbook } from './workbook.ts'

/** The shares of the time that are gone after the sheet, and after the shared texts. */
const SHEET_SHARE = 0.8
const TEXTS_SHARE = 0.9

export const readXlsx: Reader = (source, request) =>
  reportingDamage(source, 'an Excel workbook', async () => {
    const { overrides, execution } = request
    const workbook = await readWorkbook(await openArchive(source), source.name)
    const { sheet, handler } = await readSheet(workbook, source.name, request)
    const { cells } = handler
    await readSharedTexts(workbook, cells, during(execution, SHEET_SHARE, TEXTS_SHARE))

    const tables = findTables(cells, overrides)
    const index = chooseTable(tables, overrides.table, source.name)
    const { header, titlesFrom, end } = tables[index]
    const { headerRows, rules, missing } = overrides
    const names = headerOf(
      cells,
      rules === 1 || headerRows === 1 ? [] : handler.merges,
      tables[index],
    )
    const positions = usedPositions(cells, names.top, end)
    const below = header ? asSample(cells, positions, names.end, end) : []
    const guessed = rules === 1 ? 0 : countExtraHeaderRows(below, missing)
    const extra = below.slice(
      0,
      headerRows ? Math.max(0, names.top + headerRows - names.end) : guessed,
    )
    const tops = tables.length > 1 ? tables.map(({ top }) => cells.lines[top]) : []
    const first = names.end + extra.length
    const repeats = dropsReportLines(overrides)
      ? findRepeats(cells, positions, names, { first, end })
      : []
    const repeated = repeats.map((row) => cells.lines[row])
    cells.remove(repeats)
    const rows = { first, end: end - repeats.length }
    const typings = typeColumns(cells, positions, rows, overrides)
    const columns = positions.map((position, at) => sheetColumn(cells, position, rows, typings[at]))
    const file: TypedFile = {
      columns: columns.map(({ shape }, at) => ({ name: names.nameAt(positions[at]), shape })),
      runs: () => [{ rowCount: rows.end - first, share: 1, column: (i) => columns[i].values() }],
    }
    const typed = await readTyped(file, {
      ...request,
      execution: during(execution, TEXTS_SHARE, 1),
    })

    const skipRows = overrides.skipRows ?? (cells.lines[names.top] ?? 1) - 1
    const sheets = workbook.sheets.map(({ name }) => name)
    const table = {
      ...typed.table,
      vectors: typed.table.vectors.map((vector, at) =>
        labelled(vector, typings[at].judged?.evidence),
      ),
    }
    const judged = typings.flatMap((typing, at) => {
      const vector = table.vectors[at]
      return typing.judged && vector.type === typing.type
        ? { name: table.names[at], vector, ...typing.judged }
        : []
    })
    const warnings = [
      ...(overrides.sheet === undefined ? sheetWarnings(sheet.name, sheets) : []),
      ...tableWarnings(
        tops.map((top) => ({ top })),
        index,
        overrides,
      ),
      ...cellWarnings(handler, cells.lines.slice(titlesFrom, names.top)),
      ...headerWarnings(
        extra.map(({ line, cells: texts }) => ({ line, text: texts.filter(Boolean).join(', ') })),
        names.end - names.top,
      ),
      ...repeatWarnings(repeated),
      ...columns.flatMap((column) => column.warnings),
      ...columnWarnings(judged, [], NO_DELIMITER),
      ...codeWarnings(
        table.names.map((name, at) => ({ name, vector: table.vectors[at] })),
        asSample(cells, positions, first, rows.end, SAMPLE_ROWS),
        overrides,
      ),
      ...typed.warnings,
    ]
    const several = tops.length > 0 && { table: index + 1, tableLines: tops }
    const detected = {
      type: 'xlsx',
      sheet: sheet.name,
      sheets,
      header,
      skipRows,
      ...several,
      ...(rows.first > names.top + 1 && { headerRows: rows.first - names.top }),
      ...(repeats.length > 0 && { dropReportLines: true }),
      ...describeValues(judged, overrides),
    } as const
    return { table, detected, warnings }
  })

/** The chosen sheet, or else the first visible one that has a value. */
async function readSheet(
  workbook: Workbook,
  file: string,
  { overrides, execution, previewRows = Infinity }: ReadRequest,
): Promise<{ sheet: Sheet; handler: SheetHandler }> {
  const { sheets } = workbook
  const candidates =
    overrides.sheet === undefined
      ? [...sheets].sort((a, b) => Number(a.hidden) - Number(b.hidden))
      : [chosenSheet(sheets, overrides.sheet, file)]
  let empty
  for (const sheet of candidates) {
    const handler = new SheetHandler(workbook, overrides.skipRows ?? 0, previewRows + SAMPLE_ROWS)
    await parsePart(sheet.part, handler, during(execution, 0, SHEET_SHARE))
    if (handler.cells.columns.length > 0) return { sheet, handler }
    empty ??= { sheet, handler }
  }
  return empty!
}

function chosenSheet(sheets: readonly Sheet[], choice: string | number, file: string): Sheet {
  const sheet =
    typeof choice === 'number' ? sheets[choice] : sheets.find(({ name }) => name === choice)
  if (sheet) return sheet
  const names = quoted(sheets.map(({ name }) => name))
  const message = `${file} has no sheet ${JSON.stringify(choice)}. Its sheets are ${names}.`
  throw new OctopusError('argument', message, { file })
}

/** Reads only as far as the cells need, which keeps a preview quick. */
async function readSharedTexts(
  { sharedStrings }: Workbook,
  { shared, sharedNeeded }: Cells,
  execution: Execution,
): Promise<void> {
  if (!sharedStrings || sharedNeeded === 0) return
  const text = new RichText()
  const handler = {
    done: false,
    skim: {
      element: 'si',
      take(xml: PlainXml): boolean {
        if (shared.count >= sharedNeeded || !xml.opens('si') || !holdsOneText(xml, 'si'))
          return false
        if (xml.isLiteral) shared.addBytes(xml.bytes, xml.start, xml.end)
        else shared.add(decodeCodes(xml.text()))
        return true
      },
    },
    open(name: string): void {
      // Stopping only at a further text lets a part that is needed in full reach its checksum.
      if (name === 'si') handler.done = shared.count >= sharedNeeded
      else text.open(name)
    },
    close(name: string, content: string): void {
      if (name === 'si') shared.add(text.take())
      else text.close(name, content)
    },
  }
  await parsePart(sharedStrings, handler, execution)
}

/** From the first column that has a value below the titles to the last. */
function usedPositions({ columns }: Cells, top: number, end: number): number[] {
  const used = columns.flatMap((column, position) =>
    column?.kinds.subarray(top, end).some(Boolean) ? position : [],
  )
  return Array.from({ length: used.length && used.at(-1)! - used[0] + 1 }, (_, i) => used[0] + i)
}

function sheetWarnings(read: string, sheets: readonly string[]): Warning[] {
  const others = sheets.filter((name) => name !== read)
  if (others.length === 0) return []
  const message = `This is the sheet ${quoted([read])}. The workbook also has ${quoted(others)}.`
  return [{ code: 'other-sheets', message }]
}

function repeatWarnings(lines: readonly number[]): Warning[] {
  const note =
    lines.length > 0 ? { count: lines.length, lines: lines.slice(0, LINES_NOTED) } : undefined
  return noted('skipped-lines', note, (named) => `Skipped the repeated header on ${named}.`)
}

function cellWarnings({ uncomputed }: SheetHandler, lines: readonly number[]): Warning[] {
  const warnings: Warning[] = []
  const titleRows = lines.length
  if (titleRows > 0) {
    const message = `Skipped ${titleRows} title ${titleRows === 1 ? 'row' : 'rows'} above the table.`
    warnings.push({ code: 'title-lines', message, line: lines[0], lines })
  }
  if (uncomputed.count > 0) {
    const message =
      `The workbook holds no result for ${uncomputed.count.toLocaleString('en-US')} of its ` +
      'formulas, so they are missing. Open it in a spreadsheet and save it again.'
    warnings.push({ code: 'uncomputed-formulas', message, line: uncomputed.line })
  }
  return warnings
}

function quoted(names: readonly string[]): string {
  return names.map((name) => JSON.stringify(name)).join(', ')
}
