import type { Column, Schema } from '../../../columns/schema.ts'
import type { Table } from '../../../columns/table.ts'
import type { ColumnType } from '../../../columns/vector.ts'
import type { Detected, ReadOverrides, ReadRequest, Warning } from '../../../io/read-options.ts'
import type { OpenFiles } from '../../../io/source/open-files.ts'
import { countMissing } from '../../../kernels/missing.ts'
import { offsetsOf } from '../../../kernels/select-rows.ts'
import { OctopusError } from '../../../runtime/errors.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { fileWarnings } from '../../combine/differences.ts'
import { withTexts, type FileReport } from '../../combine/part.ts'
import { sizeOf, storedSource, type ListedFile } from '../../list/listed-file.ts'
import { scanFile } from './file-scan.ts'
import type { Scan, ScanBatch, ScanRequest } from './scan.ts'

interface Member {
  scan: Scan
  /** The columns that it is read as text in, to agree with other files. */
  texts: readonly string[]
  /** The type that each column has on its own, once a value has been seen. */
  readonly filled: Map<string, ColumnType>
  /** The columns that have been read to the end. */
  readonly whole: Set<string>
}

/** Files that are each typed on their own. A column on whose type they disagree is text. */
export class EachScan implements Scan {
  readonly #files: readonly ListedFile[]
  readonly #request: ReadRequest
  readonly #copies: OpenFiles
  /** Of the first files. The others are opened when they are reached. */
  readonly #members: Member[] = []
  readonly #starts: readonly number[]
  /** The type of each column that has a value in some file. */
  readonly #agreed = new Map<string, ColumnType>()
  #schema: Schema = []
  #retractions = 0

  constructor(files: readonly ListedFile[], request: ReadRequest, copies: OpenFiles) {
    this.#files = files
    this.#request = request
    this.#copies = copies
    this.#starts = offsetsOf(files.map(sizeOf))
  }

  get schema(): Schema {
    return this.#schema
  }

  get reading(): string {
    return `${this.#retractions}`
  }

  get rowCount(): number | undefined {
    const counts = this.#files.map((_, at) => this.#members.at(at)?.scan.rowCount ?? NaN)
    const total = counts.reduce((sum, count) => sum + count, 0)
    return Number.isNaN(total) ? undefined : total
  }

  get detected(): Detected {
    return this.#members[0].scan.detected
  }

  get warnings(): Warning[] {
    return fileWarnings(this.#files, this.reports)
  }

  get reports(): FileReport[] {
    return this.#members.map(({ scan, filled }) => {
      const names = scan.schema.map(({ name }) => name)
      const isTyped = this.#request.overrides.types !== 'text'
      return {
        rowCount: scan.rowCount ?? 1,
        names,
        types: isTyped ? names.map((name) => filled.get(name)) : undefined,
        detected: scan.detected,
        warnings: scan.warnings.filter(({ code }) => code !== 'unknown-column'),
      }
    })
  }

  knows(columns: readonly string[]): boolean {
    const disputed = this.#disputed(columns)
    return this.#files.every((_, at) => this.#knowsFile(at, columns, disputed))
  }

  async *read(request: ScanRequest): AsyncGenerator<ScanBatch> {
    const { columns, execution, isSurvey, skips } = request
    const disputed = this.#disputed(columns)
    const total = this.#starts.at(-1)!
    for (const [file, listed] of this.#files.entries()) {
      const member = await this.#open(file, execution)
      if (isSurvey ? this.#knowsFile(file, columns, disputed) : skips?.has(file)) continue
      const isWhole =
        !request.mostRows && (isSurvey ? disputed.length > 0 : !request.filters?.length)
      const own = { ...request, isSurvey: isSurvey && !isWhole }
      let hasGiven = false
      for (let isDone = false; !isDone;) {
        await this.#agree(member, listed, execution)
        const { scan } = member
        const gist = (): string => JSON.stringify([scan.schema, scan.reading])
        const before = gist()
        const isChanged = (): boolean => gist() !== before || this.#wrongIn(member).length > 0
        for await (const { table, share, bytes } of scan.read(own)) {
          if (gist() !== before) break
          this.#noteValues(member, table, execution)
          if (isChanged()) break
          hasGiven = true
          const done = this.#starts[file] + share * sizeOf(listed)
          yield { table: this.#fitted(table), share: done / total, bytes, file }
        }
        // Types that its first rows suggested are forgotten with them.
        if (gist() !== before) this.#forget(member)
        isDone = !isChanged()
        if (!isDone && hasGiven) return void this.#retractions++
      }
      if (isWhole) for (const name of columns) member.whole.add(name)
    }
  }

  async #open(file: number, execution: Execution): Promise<Member> {
    if (file < this.#members.length) return this.#members[file]
    const scan = await this.#scanOf(this.#files[file], this.#request.overrides, execution)
    this.#members[file] ??= { scan, texts: [], filled: new Map(), whole: new Set() }
    this.#include(this.#members[file])
    return this.#members[file]
  }

  async #scanOf(file: ListedFile, overrides: ReadOverrides, execution: Execution): Promise<Scan> {
    const request = { ...this.#request, overrides, execution }
    const scan = await scanFile(storedSource(file), request, this.#copies)
    if (scan) return scan
    const message = `${file.path} can only be read whole, and the files do not fit in memory together. Convert it to CSV or Parquet, or leave it out.`
    throw new OctopusError('limit', message, { file: file.path })
  }

  /** Opens the file again if it has values in a column that has become text. */
  async #agree(member: Member, file: ListedFile, execution: Execution): Promise<void> {
    const wrong = this.#wrongIn(member)
    if (wrong.length === 0) return
    member.texts = [...member.texts, ...wrong]
    member.scan = await this.#scanOf(
      file,
      withTexts(this.#request.overrides, member.texts),
      execution,
    )
  }

  #wrongIn({ filled, texts }: Member): string[] {
    return this.#schema.flatMap(({ name, type }) =>
      (filled.get(name) ?? type) !== type && !texts.includes(name) ? name : [],
    )
  }

  #noteValues(member: Member, { names, vectors }: Table, execution: Execution): void {
    let isNews = false
    for (const [at, name] of names.entries()) {
      const vector = vectors[at]
      if (member.filled.has(name) || countMissing(vector, execution) === vector.length) continue
      member.filled.set(name, vector.type)
      isNews = true
    }
    if (isNews) this.#include(member)
  }

  #forget(member: Member): void {
    const types = new Map(member.scan.schema.map(({ name, type }) => [name, type]))
    const stale = [...member.filled].filter(
      ([name, type]) => type !== types.get(name) && !member.texts.includes(name),
    )
    for (const [name] of stale) member.filled.set(name, types.get(name) ?? 'text')
    if (stale.length === 0 && member !== this.#members[0]) return this.#include(member)
    this.#schema = []
    this.#agreed.clear()
    for (const each of this.#members) this.#include(each)
  }

  #include({ scan, filled }: Member): void {
    for (const [name, type] of filled) {
      this.#agreed.set(name, (this.#agreed.get(name) ?? type) === type ? type : 'text')
    }
    const columns = new Map(this.#schema.map((column) => [column.name, column]))
    for (const own of scan.schema) {
      const { name } = own
      const known: Column = columns.get(name) ?? own
      const type = this.#agreed.get(name) ?? known.type
      const zone = type === 'date' && (known.zone ?? own.zone)
      columns.set(name, { name, type, ...(zone && { zone }) })
    }
    this.#schema = [...columns.values()]
  }

  /** Without the columns that have another type here, which have no value. */
  #fitted({ names, vectors, rowCount }: Table): Table {
    const columns = new Map(this.#schema.map((column) => [column.name, column]))
    const kept = [...names.keys()].filter((at) => vectors[at].type === columns.get(names[at])?.type)
    return {
      names: kept.map((at) => names[at]),
      vectors: kept.map((at) => ({ ...vectors[at], zone: columns.get(names[at])!.zone })),
      rowCount,
    }
  }

  /** Those that some file declares in another type, which counts only if it has a value there. */
  #disputed(columns: readonly string[]): string[] {
    const types = new Map(this.#schema.map(({ name, type }) => [name, type]))
    const all = this.#members.flatMap(({ scan }) => scan.schema)
    const odd = new Set(
      all.filter(({ name, type }) => type !== types.get(name)).map((it) => it.name),
    )
    return columns.filter((name) => odd.has(name))
  }

  #knowsFile(file: number, columns: readonly string[], disputed: readonly string[]): boolean {
    const member = this.#members.at(file)
    const isSeen = (name: string): boolean => member!.whole.has(name) || member!.filled.has(name)
    return member !== undefined && member.scan.knows(columns) && disputed.every(isSeen)
  }
}
