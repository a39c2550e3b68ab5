import { missingPiece } from '../../../columns/piece.ts'
import type { Schema } from '../../../columns/schema.ts'
import { areMostlyGood } from '../../../io/json/bad-lines.ts'
import { rangesWithBadLines } from '../../../io/json/line-ranges.ts'
import { buildOutline } from '../../../io/json/build-outline.ts'
import { explainFault } from '../../../io/json/explain.ts'
import { caught, Fault } from '../../../io/json/fault.ts'
import { findHeader } from '../../../io/json/header.ts'
import { OFFSET_TIME } from '../../../io/json/kinds.ts'
import { findLayout } from '../../../io/json/layout.ts'
import type { RangeReport } from '../../../io/json/parse-range.ts'
import { countValues } from '../../../io/json/range-job.ts'
import { assembleTable, readRows } from '../../../io/json/read-rows.ts'
import type { Layout } from '../../../io/json/row-ranges.ts'
import { mergeReports, type Schema as Fields } from '../../../io/json/schema.ts'
import { listWarnings } from '../../../io/json/warnings.ts'
import type { Detected, ReadRequest, Source, Warning } from '../../../io/read-options.ts'
import type { Scan, ScanBatch, ScanRequest } from './scan.ts'

const CHUNK_BYTES = 1 << 20

/** Undefined if the document is stored column by column. */
export async function scanJson(source: Source, request: ReadRequest): Promise<Scan | undefined> {
  const { overrides, execution, chunkBytes = CHUNK_BYTES } = request
  const scan = new JsonScan(source, request)
  try {
    const outline = await buildOutline(source, chunkBytes, execution)
    const layout = await findLayout(outline, overrides, execution)
    if (layout.ranges.some(({ column }) => column !== undefined)) return undefined
    if (!outline.balanced) await countValues(source, layout.ranges, execution)
    scan.begin(layout)
  } catch (error) {
    scan.skipBadLines(error)
  }
  return scan
}

class JsonScan implements Scan {
  readonly #source: Source
  readonly #request: ReadRequest
  #layout!: Layout
  #header: readonly string[] | null | undefined
  /** Of the first ranges, with only the fields that told something new. */
  #reports: RangeReport[] = []
  /** By field: the kinds that those reports have. And the fields with arrays of objects. */
  readonly #kinds = new Map<string, number>()
  readonly #arrays = new Set<string>()
  #fields!: Fields
  /** What showed that some lines are not JSON. */
  #fault: Fault | undefined

  constructor(source: Source, request: ReadRequest) {
    this.#source = source
    this.#request = request
  }

  begin(layout: Layout): void {
    const { overrides } = this.#request
    const { name, names, ranges } = layout
    const first = !names && (name === 'arrays' || name === 'lines') ? ranges.at(0) : undefined
    const mayHaveHeader = first && !first.hasBadLines
    this.#header = mayHaveHeader ? findHeader(this.#source, first, overrides.header) : undefined
    this.#layout = layout
    this.#forget()
    this.#fields = mergeReports([], overrides)
  }

  /** Starts afresh, line by line. Throws if that cannot mend the fault. */
  skipBadLines(error: unknown): void {
    const { overrides, chunkBytes = CHUNK_BYTES } = this.#request
    const mayMend = error instanceof Fault && !this.#fault && overrides.rules !== 1
    const ranges = mayMend && rangesWithBadLines(this.#source, chunkBytes)
    if (!ranges) throw explainFault(this.#source, caught(error))
    this.#fault = error
    this.begin({ name: 'lines', ranges })
  }

  get schema(): Schema {
    return this.#fields.columns.map(({ name, type, field }) =>
      type === 'date' && field.kinds & OFFSET_TIME ? { name, type, zone: 'UTC' } : { name, type },
    )
  }

  get reading(): string {
    const { expanded, columns } = this.#fields
    return JSON.stringify([!this.#fault, expanded, columns.map(({ field }) => field.id)])
  }

  get rowCount(): number | undefined {
    return this.knows() ? this.#reports.reduce((sum, { rows }) => sum + rows, 0) : undefined
  }

  get detected(): Detected {
    const { name, rootPath, rootPaths } = this.#layout
    const counted = rootPaths?.map(({ path, rows }) => ({ path, rows: rows ?? this.rowCount }))
    return {
      type: 'json',
      layout: name,
      ...(rootPath !== undefined && { rootPath }),
      ...(counted && { rootPaths: counted }),
      ...(this.#header !== undefined && { header: this.#header !== null }),
    }
  }

  get warnings(): Warning[] {
    const rows = { schema: this.#fields, reports: this.#reports }
    return listWarnings(this.#source, this.#layout, rows, this.#request.overrides)
  }

  knows(): boolean {
    return this.#reports.length === this.#layout.ranges.length
  }

  async *read({ columns, bytes, execution, isSurvey }: ScanRequest): AsyncGenerator<ScanBatch> {
    const [source, layout, known] = [this.#source, this.#layout, this.#reports]
    const { ranges } = layout
    const { overrides } = this.#request
    const header = layout.names ?? this.#header ?? []
    const isWanted = new Set(columns)
    try {
      for (let from = isSurvey ? known.length : 0, to = from; from < ranges.length; from = to) {
        const { start } = ranges[from]
        const stop = start + bytes()
        while (to < ranges.length && ranges[to].start < stop) to++
        const wanted = this.#fields.columns.filter(({ name }) => isWanted.has(name))
        const part = { from, to, known, only: new Set(wanted.map(({ field }) => field.id)) }
        const { schema, reports } = await readRows(
          source,
          layout,
          header,
          overrides,
          execution,
          part,
        )
        if (known !== this.#reports) return
        for (const [at, report] of reports.entries()) {
          known[from + at] = this.#newsOf(report, known.at(from + at))
        }
        this.#fields = schema
        if (this.knows()) this.#checkBadLines()
        const kept = schema.columns.filter(({ field }) => part.only.has(field.id))
        const rows = { schema: { ...schema, columns: kept }, reports }
        const table = assembleTable(rows, { ...layout, ranges: ranges.slice(from, to) }, execution)
        yield { table, share: to / ranges.length, bytes: ranges[to - 1].end - start }
      }
    } catch (error) {
      this.skipBadLines(error)
    }
  }

  #checkBadLines(): void {
    if (!this.#fault) return
    const counts = this.#reports.map(({ lines }) => lines!)
    if (counts.some(({ bad }) => bad > 0) && areMostlyGood(counts)) return
    this.#forget()
    throw this.#fault
  }

  #forget(): void {
    this.#reports = []
    this.#kinds.clear()
    this.#arrays.clear()
  }

  /** What an `earlier` read found in fields that this one left alone is kept. */
  #newsOf(report: RangeReport, earlier?: RangeReport): RangeReport {
    const kept = new Map(earlier?.fields.map((field) => [field.id, field]))
    const fields = report.fields.flatMap((field) => {
      const { id, kinds, objects, packed } = field
      const known = this.#kinds.get(id)
      const all = (known ?? 0) | kinds
      const isNews = all !== known || (objects && !this.#arrays.has(id))
      this.#kinds.set(id, all)
      if (objects) this.#arrays.add(id)
      if (!isNews && !kept.has(id) && !packed?.rejected && !packed?.rounded) return []
      if (!packed) return kept.get(id) ?? field
      return { ...field, packed: { ...packed, piece: missingPiece(0) } }
    })
    return { ...report, fields }
  }
}
