// Small files of records as the ranges of one read.
import type { Table } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { ReadRequest, ReadResult, Source } from '../read-options.ts'
import { CLOSE_ARRAY, CLOSE_OBJECT, isSpace, OPEN_ARRAY, OPEN_OBJECT } from './characters.ts'
import { Fault } from './fault.ts'
import { NULL } from './kinds.ts'
import { JSON_LINES_NAME } from './layout.ts'
import type { RangeReport } from './parse-range.ts'
import type { Range } from './range.ts'
import { assembleTable, readRows } from './read-rows.ts'
import { mergeReports } from './schema.ts'
import { mayHoldTables } from './survey.ts'
import { listWarnings } from './warnings.ts'

export interface Own extends Omit<ReadResult, 'table'> {
  readonly rowCount: number
  readonly names: readonly string[]
  readonly types: readonly (ColumnType | undefined)[]
}

/** Where the records are in a file's content, if it is JSON Lines or an array of them for certain. */
export function recordsIn(name: string, bytes: Buffer): Range | undefined {
  const after = (at: number, step: number): number => {
    do at += step
    while (isSpace(bytes[at]))
    return at
  }
  const [first, last] = [after(-1, 1), after(bytes.length, -1)]
  const range = { opens: false, closes: false }
  if (bytes[first] === OPEN_OBJECT && JSON_LINES_NAME.test(name)) {
    return { ...range, start: first, end: last + 1, depth: 0 }
  }
  const isArray = bytes[first] === OPEN_ARRAY && bytes[last] === CLOSE_ARRAY
  const holdsRecords =
    bytes[after(first, 1)] === OPEN_OBJECT && bytes[after(last, -1)] === CLOSE_OBJECT
  return isArray && holdsRecords && !mayHoldTables(bytes)
    ? { ...range, start: first + 1, end: last, depth: 1 }
    : undefined
}

/**
 * The rows of the `files`, which are parts of the source, and what each would say of itself. Undefined
 * if one is not valid, or would have other columns on its own.
 */
export async function readRecordsTogether(
  source: Source,
  files: readonly { readonly source: Source; readonly range: Range }[],
  { overrides, execution }: ReadRequest,
): Promise<{ table: Table; own: Own[] } | undefined> {
  const layout = { name: 'lines', ranges: files.map(({ range }) => range) } as const
  try {
    const rows = await readRows(source, layout, [], overrides, execution)
    const { columns, arrays, expanded } = rows.schema
    if (arrays.length > expanded.length || columns.some(({ name, field }) => name !== field.name))
      return undefined
    const schemas = rows.reports.map((report) => mergeReports([report], overrides))
    // A key may hold values in one file, and in another only lead to them.
    const kept = new Set(columns.map(({ field }) => field.id))
    const differs = ({ fields }: RangeReport, at: number): boolean =>
      fields.filter(({ id }) => kept.has(id)).length !== schemas[at].columns.length
    if (rows.reports.some(differs)) return undefined
    const own = rows.reports.map((report, at): Own => {
      const { source: file, range } = files[at]
      const schema = schemas[at]
      return {
        rowCount: report.rows,
        names: schema.columns.map(({ name }) => name),
        types: schema.columns.map(({ field, type }) => (field.kinds & ~NULL ? type : undefined)),
        detected: {
          type: 'json',
          layout: range.depth === 0 ? 'lines' : 'records',
          encoding: 'utf-8',
        },
        warnings: listWarnings(
          file,
          { ...layout, ranges: [range] },
          { schema, reports: [report] },
          overrides,
        ),
      }
    })
    const names = [...new Set(own.flatMap((each) => each.names))]
    if (names.length !== columns.length || columns.some(({ name }, at) => name !== names[at]))
      return undefined
    return { table: assembleTable(rows, layout, execution), own }
  } catch (error) {
    if (error instanceof Fault) return undefined
    throw error
  }
}
