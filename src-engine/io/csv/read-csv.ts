import { OFFSET, VARIES } from '../../columns/parse/traits.ts'
import { unitOf } from '../../columns/parse/unit.ts'
import { missingPiece } from '../../columns/piece.ts'
import { distinctNames, vectorNamed } from '../../columns/table.ts'
import { assembleVectors } from '../../kernels/assemble.ts'
import { during } from '../../runtime/execution.ts'
import type { Detected, Reader, ReadRequest, ReadResult, Source } from '../read-options.ts'
import type { Evidence } from './cells/evidence.ts'
import { finalTypes, firstReading, gatherEvidence, likelyReadings } from './decide-types.ts'
import { findLayout, type Layout } from './detect/find-layout.ts'
import { countOddRows, SAMPLE_BYTES } from './detect/sample.ts'
import { notesOf } from './notes.ts'
import type { RangePlan } from './parse-range.ts'
import { planShelves } from './plan-shelves.ts'
import { readRanges, runTasks, type Range } from './read-ranges.ts'
import { checkRanges, noTable } from './refusals.ts'
import type { Notes } from './scan/row-scanner.ts'
import { settleColumns } from './settle-columns.ts'
import { columnWarnings, rowWarnings, type SettledColumn } from './warnings.ts'

/** A range gives each column one piece, so wide files get larger ranges. */
const CHUNK_BYTES = { least: 2 << 20, usual: 4 << 20, perColumn: 16 << 10, most: 16 << 20 }
/** With fewer ranges for each thread, some would wait long for the last one. */
const RANGES_PER_THREAD = 16
/** A preview of long rows looks no further than this. */
const PREVIEW_BYTES = 2 << 20

/** Every row, read once with the types that the first rows suggested. */
interface Pass {
  readonly layout: Layout
  readonly plan: RangePlan
  readonly ranges: Range[]
  /** What the first rows showed. */
  readonly early: Evidence[]
}

/** Reads delimited text. */
export const readCsv: Reader = async (source, request) => {
  const layout = findLayout(source, request.overrides)
  let pass = await readPass(source, layout, request)
  // The first quote with a backslash before it may come long after the sample.
  if (layout.dialect.escape === 'double' && countFlaws(pass) > 0 && mayEscape(pass)) {
    const dialect = { ...layout.dialect, escape: 'backslash' } as const
    const other = await readPass(source, { ...layout, dialect }, request)
    if (countFlaws(other) < countFlaws(pass)) pass = other
  }
  checkRanges(source.name, pass.ranges)
  return finish(pass, request)
}

async function readPass(source: Source, layout: Layout, request: ReadRequest): Promise<Pass> {
  const { overrides, execution, previewRows, onWarnings } = request
  const { dialect, shape, multiline, first } = layout
  const chunkBytes = request.chunkBytes ?? chunkBytesFor(source, shape.required, execution.threads)
  const readings = namesOf(layout, shape.required).map((name) => firstReading(overrides, name))
  const blind = {
    source,
    dialect,
    shape,
    multiline,
    readings,
    otherReading: firstReading(overrides),
    shelves: [],
  }
  const readFirst = async (plan: RangePlan, bytes: number, maxRows?: number): Promise<Range[]> => {
    const stop = Math.min(source.end, first.offset + bytes)
    const task = { start: first.offset, stop, trust: 'certain', maxRows } as const
    const [result] = await runTasks(plan, [task], { ...execution, onProgress: undefined })
    return [{ ...result, firstLine: first.line }]
  }

  const sample = await readFirst(blind, Math.min(chunkBytes, SAMPLE_BYTES), previewRows)
  const early = gatherEvidence(sample, readings)
  const plan = {
    ...blind,
    readings: likelyReadings(early, readings, dialect.delimiter),
    shelves: previewRows === undefined ? planShelves(sample[0], source.end) : [],
  }
  if (sample[0].trouble) return { layout, plan, early, ranges: sample }
  const onNotes = onWarnings && ((notes: Notes) => onWarnings(rowWarnings(layout, notes)))
  const ranges =
    previewRows === undefined
      ? await readRanges(plan, first, chunkBytes, during(execution, 0, 0.9), onNotes)
      : await readFirst(plan, PREVIEW_BYTES, previewRows)
  return { layout, plan, early, ranges }
}

function chunkBytesFor({ end }: Source, width: number, threads: number): number {
  const { least, usual, perColumn, most } = CHUNK_BYTES
  const wanted = end >= usual * RANGES_PER_THREAD * threads ? usual : least
  return Math.min(most, Math.max(wanted, width * perColumn))
}

function countFlaws({ ranges }: Pass): number {
  return ranges.at(-1)?.trouble ? Infinity : countOddRows(notesOf(ranges))
}

function mayEscape({ ranges }: Pass): boolean {
  return ranges.some(({ notes, trouble }) => notes.backslashQuote || trouble === 'unclosed-quote')
}

function namesOf({ header = [] }: Layout, width: number): string[] {
  return distinctNames(Array.from({ length: width }, (_, at) => header[at] || `column_${at + 1}`))
}

async function finish(pass: Pass, { overrides, execution }: ReadRequest): Promise<ReadResult> {
  const { layout, plan, early } = pass
  const { delimiter } = layout.dialect
  const width = pass.ranges.reduce(
    (most, { columns }) => Math.max(most, columns.length),
    early.length,
  )
  if (width === 0) throw noTable(plan.source.name)
  const names = namesOf(layout, width)
  const asked = names.map((name) => firstReading(overrides, name))
  const evidence = gatherEvidence(pass.ranges, asked, early)
  const types = finalTypes(evidence, asked, delimiter)
  const final = likelyReadings(evidence, asked, delimiter).map((reading, column) => ({
    ...reading,
    type: types[column],
  }))
  const ranges = await settleColumns(plan, pass.ranges, final, during(execution, 0.9, 0.95))

  const parts = types.map((type, column) => ({
    type,
    pieces: ranges.map(({ columns, rowCount }) => columns[column]?.piece ?? missingPiece(rowCount)),
    shelf: plan.shelves[column],
  }))
  const vectors = assembleVectors(parts, during(execution, 0.95, 1)).map((vector, column) => {
    const { unit, traits } = evidence[column]
    if (vector.type === 'date' && traits & OFFSET) return { ...vector, zone: 'UTC' }
    return vector.type === 'number' && unit !== 0 ? { ...vector, unit: unitOf(unit) } : vector
  })
  const table = { names, vectors, rowCount: vectors[0].length }
  if (typeof overrides.types === 'object') {
    for (const name of Object.keys(overrides.types)) vectorNamed(table, name)
  }
  const columns = names.map((name, at) => ({
    name,
    vector: vectors[at],
    evidence: evidence[at],
    reading: final[at],
  }))
  return {
    table,
    detected: describe(layout, columns),
    warnings: [
      ...rowWarnings(layout, notesOf(ranges)),
      ...columnWarnings(columns, ranges, delimiter),
    ],
  }
}

function describe(
  { dialect, header, skipRows }: Layout,
  columns: readonly SettledColumn[],
): Detected {
  const varying = columns.filter(({ evidence }) => evidence.traits & VARIES)
  const comma = varying.some(({ vector, reading }) => vector.type === 'number' && reading.comma)
  const dates = varying.filter(({ vector }) => vector.type === 'date')
  const orders = [...new Set(dates.map(({ reading }) => reading.dayFirst))]
  return {
    type: 'csv',
    ...dialect,
    header: header !== undefined,
    skipRows,
    decimal: comma ? ',' : '.',
    ...(orders.length === 1 && { dayFirst: orders[0] }),
  }
}
