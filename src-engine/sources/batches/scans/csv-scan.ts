import { isDeepStrictEqual } from 'node:util'
import { missingPiece } from '../../../columns/piece.ts'
import { readValues } from '../../../columns/read-value.ts'
import type { Schema } from '../../../columns/schema.ts'
import type { Table } from '../../../columns/table.ts'
import type { Value, Vector } from '../../../columns/vector.ts'
import { mayRepeatHeader } from '../../../io/csv/best-pass.ts'
import { readChosenTable, type Choice } from '../../../io/csv/choose-table.ts'
import { codeWarnings } from '../../../io/csv/code-warnings.ts'
import { columnWarnings, type SettledColumn } from '../../../io/csv/column-warnings.ts'
import { describe } from '../../../io/csv/describe.ts'
import { countOddRows } from '../../../io/csv/detect/sample.ts'
import type { Place } from '../../../io/csv/dialect.ts'
import { notesOf } from '../../../io/csv/notes.ts'
import type { RangePlan } from '../../../io/csv/parse-range.ts'
import { withoutLastRows } from '../../../io/csv/read-csv.ts'
import { readRanges, type Range } from '../../../io/csv/read-ranges.ts'
import { checkOptions, checkRanges, noTable } from '../../../io/csv/refusals.ts'
import { settleColumns } from '../../../io/csv/settle-columns.ts'
import { choiceWarnings, rowWarnings } from '../../../io/csv/warnings.ts'
import type { Detected, ReadRequest, Source, Warning } from '../../../io/read-options.ts'
import { smellsOf } from '../../../io/review/smells.ts'
import { assembleVectors } from '../../../kernels/assemble.ts'
import { vectorFromValues } from '../../../kernels/build-vector.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { CsvColumns } from './csv-columns.ts'
import type { Scan, ScanBatch, ScanRequest } from './scan.ts'

/** Warnings look at this many of a text column's first values. */
const HEAD_ROWS = 100
/** Fewer rows than this can all differ in a column that has few values. */
const TELLING_ROWS = 8192
const RANGES_PER_THREAD = 16
const LEAST_RANGE_BYTES = 2 ** 19

/** The ranges of one batch, on their way. */
interface Parsing {
  /** What was known of the columns when it began. */
  readonly final: CsvColumns['final']
  readonly plan: RangePlan
  readonly ranges: Promise<Range[]>
}

export async function scanCsv(source: Source, request: ReadRequest): Promise<Scan> {
  checkOptions(request.overrides)
  if (request.withoutLastRows) {
    const rows = { ...request, withoutValues: true }
    const choice = await readChosenTable(source, rows)
    checkRanges(source.name, choice.pass.ranges)
    return new CsvScan(source, request, await withoutLastRows(choice, rows), true)
  }
  const glance = { ...request, previewRows: Number.MAX_SAFE_INTEGER, withoutValues: true }
  return new CsvScan(source, request, await readChosenTable(source, glance))
}

/**
 * Takes the layout of the first rows for the whole file's. At the first row that casts doubt on it,
 * the reader decides as it always does, in passes that convert no cell.
 */
class CsvScan implements Scan {
  rowCount: number | undefined
  readonly #source: Source
  readonly #request: ReadRequest
  /** The ends of earlier batches, where a later one can start. */
  readonly #places = new Map<number, Place & { readonly row: number }>()
  #choice: Choice
  #columns: CsvColumns
  #heads: Value[][] = []
  /** Text columns for which a dictionary did not pay. No batch is long enough to give one up early. */
  readonly #unique = new Set<number>()
  #layouts = 1
  #isLayoutSure: boolean
  /** How far the rows have been looked at, and how many lie before that. */
  #frontier: Place & { readonly row: number }

  constructor(source: Source, request: ReadRequest, choice: Choice, isLayoutSure = false) {
    this.#isLayoutSure = isLayoutSure
    this.#source = source
    this.#request = request
    this.#choice = choice
    this.#columns = new CsvColumns(choice.pass, request.overrides)
    this.#frontier = { ...choice.pass.layout.first, row: 0 }
    this.#places.set(this.#frontier.offset, this.#frontier)
    if (this.#columns.names.length === 0) throw noTable(source.name)
  }

  get schema(): Schema {
    const columns = this.#columns
    return columns.names.map((name, at) => {
      const { zone } = columns.labelsOf(at)
      return { name, type: columns.final[at].type!, ...(zone && { zone }) }
    })
  }

  get reading(): string {
    return [
      this.#layouts,
      ...this.#columns.names.map((_, at) => this.#columns.spellingOf(at)),
    ].join()
  }

  get detected(): Detected {
    return describe(this.#choice, this.#settled(), this.#request.overrides)
  }

  /** Those about a column come once all of it has been read. */
  get warnings(): Warning[] {
    const { overrides } = this.#request
    const { pass } = this.#choice
    const { names, misfits, delimiter, seenTo } = this.#columns
    const columns = this.#settled()
    const notes = this.#isLayoutSure ? notesOf(pass.ranges) : {}
    const all = { firstLine: 0, columns: misfits.map((note) => ({ misfits: note })) }
    const warnings = [
      ...choiceWarnings(this.#choice, overrides),
      ...rowWarnings(pass.layout, {
        ...notes,
        ...(pass.textQuotes && { openQuote: pass.textQuotes }),
      }),
      ...columnWarnings(columns, [all], delimiter, (at) => seenTo[at] >= this.#end),
      ...codeWarnings(columns, pass.layout.body, overrides),
    ]
    if (overrides.rules === 1) return warnings
    const vectors = columns.map(({ vector }) => vector)
    const table = { names, vectors, rowCount: this.#frontier.row }
    return [...warnings, ...smellsOf({ table, detected: this.detected, warnings }, overrides)]
  }

  get delimited(): Source {
    return this.#choice.pass.plan.source
  }

  get #end(): number {
    return this.#choice.pass.plan.source.end
  }

  knows(names: readonly string[]): boolean {
    return this.#firstUnseen(names) >= this.#end
  }

  async *read(request: ScanRequest): AsyncGenerator<ScanBatch> {
    const { columns: names, execution, isSurvey, mostRows } = request
    const [columns, end] = [this.#columns, this.#end]
    const { layout } = this.#choice.pass
    const parsed = columns.withWitnesses(this.#positionsOf(names))
    let place = this.#places.get(isSurvey ? this.#firstUnseen(names) : layout.first.offset)!
    let ahead: Parsing | undefined
    try {
      while (place.offset < end) {
        // Another pass may have learnt something meanwhile.
        if (ahead?.final !== columns.final) await ahead?.ranges.catch(() => {})
        const parsing = ahead?.final === columns.final ? ahead : this.#parse(place, parsed, request)
        const ranges = await parsing.ranges
        if (!this.#isLayoutSure && this.#raisesDoubt(ranges)) await this.#confirmLayout(execution)
        if (columns !== this.#columns) return
        checkRanges(this.#source.name, ranges)
        const last = ranges.at(-1)!
        const { row, offset } = place
        const rowCount = ranges.reduce((sum, range) => sum + range.rowCount, 0)
        place = { offset: last.end, line: last.firstLine + last.lines, row: row + rowCount }
        this.#places.set(place.offset, place)
        if (place.offset > this.#frontier.offset) this.#frontier = place
        if (place.offset >= end) this.rowCount = place.row
        columns.widen(ranges)
        columns.learn(ranges, parsed)
        // The workers parse on while this thread takes the batch through the steps.
        const readsAhead = place.offset < end && !mostRows && execution.threads > 1
        ahead = readsAhead ? this.#parse(place, parsed, request) : undefined
        ahead?.ranges.catch(() => {})
        const table = await this.#assemble(parsing.plan, ranges.splice(0), names, execution)
        if (row < HEAD_ROWS) this.#noteHeads(table, row)
        yield { table, share: place.offset / end, bytes: place.offset - offset, firstRow: row }
      }
    } finally {
      await ahead?.ranges.catch(() => {})
    }
    this.rowCount = place.row
  }

  #parse(place: Place, only: readonly number[], request: ScanRequest): Parsing {
    const [columns, bytes, { execution }] = [this.#columns, request.bytes(), request]
    const { offset } = place
    const edges = only.map((at) => columns.seenTo[at]).filter((edge) => edge > offset)
    const stop = edges.reduce((a, b) => Math.min(a, b), Math.min(this.#end, offset + bytes))
    const plan = {
      ...this.#choice.pass.plan,
      readings: columns.readingsAt(offset),
      only,
      stop,
      unique: new Set(this.#unique),
    }
    const chunkBytes =
      this.#request.chunkBytes ??
      Math.max(LEAST_RANGE_BYTES, Math.ceil(bytes / (RANGES_PER_THREAD * execution.threads)))
    return { final: columns.final, plan, ranges: readRanges(plan, place, chunkBytes, execution) }
  }

  async #assemble(
    plan: RangePlan,
    read: readonly Range[],
    names: readonly string[],
    execution: Execution,
  ): Promise<Table> {
    const columns = this.#columns
    const { final } = columns
    const wanted = this.#positionsOf(names)
    const isWanted = new Set(wanted)
    const narrow = read.map((range) => ({
      ...range,
      columns: range.columns.map((part, at) => (isWanted.has(at) ? part : undefined)),
    }))
    const ranges = await settleColumns(plan, narrow, final, execution)
    const parts = wanted.map((at) => ({
      type: final[at].type!,
      pieces: ranges.map((range) => range.columns[at]?.piece ?? missingPiece(range.rowCount)),
    }))
    const vectors = assembleVectors(parts, execution)
    for (const [index, vector] of vectors.entries()) {
      if (hasLongSpans(vector)) this.#unique.add(wanted[index])
    }
    return {
      names: wanted.map((at) => columns.names[at]),
      vectors: vectors.map((vector, index) => ({
        ...vector,
        ...columns.labelsOf(wanted[index]),
      })),
      rowCount: ranges.reduce((sum, range) => sum + range.rowCount, 0),
    }
  }

  #raisesDoubt(ranges: readonly Range[]): boolean {
    const notes = notesOf(ranges)
    const { end, firstLine, lines, trouble } = ranges.at(-1)!
    // A blank line at the very end parts no tables.
    const lastRow = end < this.#end ? Infinity : firstLine + lines - 2
    const isOdd =
      countOddRows(notes) > 0 || notes.skipped || notes.misaligned || notes.backslashQuote
    const isParted = this.#choice.tables.length > 0 || notes.blank?.lines.some((at) => at < lastRow)
    const pass = { ...this.#choice.pass, ranges: [...ranges] }
    return Boolean(trouble || isOdd || isParted || pass.textQuotes || mayRepeatHeader(pass))
  }

  async #confirmLayout(execution: Execution): Promise<void> {
    const request = { ...this.#request, execution, withoutValues: true }
    const choice = await readChosenTable(this.#source, request)
    checkRanges(this.#source.name, choice.pass.ranges)
    const gist = ({ pass: { layout, plan } }: Choice): unknown => {
      return [layout.dialect, layout.first, layout.header, layout.shape, plan.source.end]
    }
    const isSame = isDeepStrictEqual(gist(choice), gist(this.#choice))
    this.#choice = choice
    this.#isLayoutSure = true
    if (isSame) return this.#columns.widen(choice.pass.ranges)
    this.#layouts++
    this.#columns = new CsvColumns(choice.pass, request.overrides)
    this.#frontier = { ...choice.pass.layout.first, row: 0 }
    this.#places.clear()
    this.#places.set(this.#frontier.offset, this.#frontier)
    this.#heads = []
    this.rowCount = undefined
  }

  #firstUnseen(names: readonly string[]): number {
    const columns = this.#columns
    return columns
      .withWitnesses(this.#positionsOf(names))
      .reduce((least, at) => Math.min(least, columns.seenTo[at]), this.#frontier.offset)
  }

  #positionsOf(names: readonly string[]): number[] {
    const wanted = new Set(names)
    return this.#columns.names.flatMap((name, at) => (wanted.has(name) ? at : []))
  }

  #noteHeads({ names, vectors, rowCount }: Table, row: number): void {
    for (const [index, at] of this.#positionsOf(names).entries()) {
      if (vectors[index].type !== 'text') continue
      const values = readValues(vectors[index], 0, Math.min(rowCount, HEAD_ROWS - row))
      for (const [after, value] of values.entries()) (this.#heads[at] ??= [])[row + after] = value
    }
  }

  #settled(): SettledColumn[] {
    const { names, final, evidence } = this.#columns
    return names.map((name, at) => {
      const type = final[at].type!
      const vector = vectorFromValues(type, type === 'text' ? (this.#heads[at] ?? []) : [])
      return { name, vector, evidence: evidence[at], reading: final[at] }
    })
  }
}

function hasLongSpans({ storage, length }: Vector): boolean {
  return storage.form === 'spans' && length >= TELLING_ROWS
}
