import { OctopusError } from '../../runtime/errors.ts'
import type { ReadRequest, Source } from '../read-options.ts'
import { bestPass, type BestPass } from './best-pass.ts'
import { findLayout, type Layout } from './detect/find-layout.ts'
import {
  breaksInSample,
  findTables,
  MAX_TABLES,
  type Break,
  type TableStart,
} from './detect/find-tables.ts'
import { dropsReportLines, findClosing } from './detect/report-lines.ts'
import { endingAt } from './detect/sample.ts'
import { skipLines } from './detect/skip-lines.ts'
import { notesOf } from './notes.ts'
import type { Pass } from './read-pass.ts'

export interface Choice {
  readonly pass: BestPass
  /** Empty unless the file has several. `index` is the one that was read. */
  readonly tables: readonly TableStart[]
  readonly index: number
  /** Set if there are too many tables to tell apart. */
  readonly hasTooMany?: boolean
  /** The count of rows that was skipped at the end. */
  readonly closing?: string
}

export async function readChosenTable(source: Source, request: ReadRequest): Promise<Choice> {
  const { overrides } = request
  const closing = dropsReportLines(overrides) && findClosing(source)
  if (closing) {
    const rows = endingAt(source, closing.end)
    const layout = findLayout(rows, overrides)
    // A drawn table skips such lines itself, and in a list they may be values.
    const isReport = layout.shape.required > 1 && layout.dialect.split !== 'drawn'
    if (isReport || !closing.text)
      return { ...(await chooseTable(rows, layout, request)), closing: closing.text }
  }
  return chooseTable(source, findLayout(source, overrides), request)
}

/**
 * Reads the table that was asked for, or the longest. A pass over the last known table may show that
 * more follow, and then the choice is made again.
 */
async function chooseTable(source: Source, whole: Layout, request: ReadRequest): Promise<Choice> {
  const { overrides } = request
  const { table, skipRows, rules } = overrides
  if (table === 0 || (table === undefined && (skipRows !== undefined || rules === 1))) {
    return { pass: await bestPass(source, whole, request), tables: [], index: 0 }
  }

  const fromTop = skipRows ? findLayout(source, { ...overrides, skipRows: undefined }) : whole
  const breaks = breaksInSample(fromTop, (line) => skipLines(source, line - 1))
  let tables = findTables(source, overrides, breaks)
  for (;;) {
    if (tables.length > MAX_TABLES && !(table && table <= MAX_TABLES)) {
      return {
        pass: await bestPass(source, whole, request),
        tables: [],
        index: 0,
        hasTooMany: true,
      }
    }
    const last = Math.max(0, tables.length - 1)
    const index = table === undefined ? longest(source, tables) : Math.min(table - 1, last)
    const part = endingAt(source, tables[index + 1]?.offset ?? source.end)
    const layout = tables.length > 0 ? findLayout(part, overrides, tables[index]) : whole
    const isFound = table === undefined || table === index + 1
    const pass = await bestPass(
      part,
      layout,
      isFound ? request : { ...request, previewRows: undefined },
    )
    const known = Math.max(0, ...breaks.map(({ line }) => line))
    const later = index === last ? breaksInPass(pass, known) : []
    breaks.push(...later)
    const found = later.length > 0 ? findTables(source, overrides, breaks) : tables
    if (found.length !== tables.length) tables = found
    else if (isFound) return { pass, tables, index }
    else {
      const count = last === 0 ? 'one table' : `${last + 1} tables`
      throw new OctopusError(
        'argument',
        `${source.name} has ${count}, so there is no table ${table}.`,
        { file: source.name },
      )
    }
  }
}

function longest(source: Source, tables: readonly TableStart[]): number {
  if (tables.length === 0) return 0
  const lengths = tables.slice(1).map(({ line }, at) => line - tables[at].top)
  const last = tables[lengths.length]
  const most = Math.max(...lengths)
  const isLonger = skipLines(source, last.top + most - 1, last).offset < source.end
  return isLonger ? lengths.length : lengths.indexOf(most)
}

/** The first blank lines, and the first row that is short or long, after line `known`. */
function breaksInPass({ ranges, plan }: Pass, known: number): Break[] {
  const { blank, short, long } = notesOf(ranges)
  const at = (lines: readonly number[] = [], isBlank = false): Break[] =>
    lines
      .filter((line) => line > known)
      .map((line) => {
        const { start, firstLine } =
          ranges[ranges.map((range) => range.firstLine <= line).lastIndexOf(true)]
        return {
          ...skipLines(plan.source, line - 1, { offset: start, line: firstLine }),
          blank: isBlank,
        }
      })
  // Most blank lines are at the very end, and finding one means counting the lines before it.
  const lastRow = lineAfter(ranges) - 2
  const blanks = blank?.lines.filter((line) => line < lastRow)
  return [...at(blanks, true), ...at(short?.lines.slice(0, 1)), ...at(long?.lines.slice(0, 1))]
}

function lineAfter(ranges: Pass['ranges']): number {
  const last = ranges.at(-1)
  return last ? last.firstLine + last.lines : 0
}
