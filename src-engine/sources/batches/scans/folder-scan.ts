import { schemaOf, type Schema } from '../../../columns/schema.ts'
import { selectColumns, type Table } from '../../../columns/table.ts'
import { columnsRead } from '../../../formula/expression.ts'
import { compileFormula, computeVector } from '../../../formula/index.ts'
import { readValues } from '../../../columns/read-value.ts'
import type { Detected, ReadRequest, Warning } from '../../../io/read-options.ts'
import type { OpenFiles } from '../../../io/source/open-files.ts'
import { takeRows } from '../../../kernels/take.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { allocate } from '../../../runtime/memory.ts'
import { glanceAt } from '../../combine/glance.ts'
import { withOrigins } from '../../combine/origin-columns.ts'
import { chooseFiles } from '../../combine/read-files.ts'
import { runAt } from '../../combine/relocate.ts'
import type { Listing } from '../../list/list-files.ts'
import type { ListedFile } from '../../list/listed-file.ts'
import { BatchSource } from '../batch-source.ts'
import { scanEach, scanJoined, scanRewritten, type Combined } from './delimited-files.ts'
import type { Scan, ScanBatch, ScanRequest } from './scan.ts'

/** Undefined for files in a zip, and for delimited files beside others. */
export async function scanFolder(
  listing: Listing,
  request: ReadRequest,
  copies: OpenFiles,
): Promise<Scan | undefined> {
  const { files, leftOut } = await chooseFiles(listing, request)
  if (files.some(({ entry }) => entry)) return undefined
  const glances = glanceAt(files, request.overrides)
  const delimited = glances.filter((glance) => glance.delimited).length
  if (delimited > 0 && delimited < files.length) return undefined
  const folder = new FolderScan(files, leftOut, request, copies)
  if (delimited < 2) return folder.begin(scanEach(files, request, copies), request.execution)
  const joined = await scanJoined(files, glances, request, copies)
  const combined = joined?.isSound!() ? joined : await scanRewritten(files, request, copies)
  return folder.begin(combined, request.execution)
}

/** Adds the columns that say where each row came from. */
class FolderScan implements Scan {
  readonly #files: readonly ListedFile[]
  readonly #leftOut: readonly Warning[]
  readonly #request: ReadRequest
  readonly #copies: OpenFiles
  #combined!: Combined
  #beginnings = 0
  /** A row for each file, named to go beside the columns `names`. */
  #origins!: { table: Table; warnings: readonly Warning[]; names: string }

  constructor(
    files: readonly ListedFile[],
    leftOut: readonly Warning[],
    request: ReadRequest,
    copies: OpenFiles,
  ) {
    this.#files = files
    this.#leftOut = leftOut
    this.#request = request
    this.#copies = copies
  }

  async begin(combined: Combined, execution: Execution): Promise<this> {
    this.#combined = combined
    this.#beginnings++
    await this.#findOrigins({ ...execution, onProgress: undefined })
    return this
  }

  get schema(): Schema {
    const added = schemaOf(this.#origins.table)
    return [
      ...this.#own,
      ...added.map(({ name, type, zone }) => ({ name, type, ...(zone && { zone }) })),
    ]
  }

  get reading(): string {
    return `${this.#beginnings} ${this.#combined.scan.reading}`
  }

  get rowCount(): number | undefined {
    return this.#combined.starts?.at(-1) ?? this.#combined.scan.rowCount
  }

  get detected(): Detected {
    return { ...this.#combined.detected(), files: this.#files.length }
  }

  get warnings(): Warning[] {
    return [...this.#leftOut, ...this.#combined.warnings(), ...this.#origins.warnings]
  }

  get #own(): Schema {
    const { scan, hidden } = this.#combined
    return scan.schema.filter(({ name }) => name !== hidden)
  }

  knows(columns: readonly string[]): boolean {
    return this.#combined.scan.knows(columns)
  }

  async *read(request: ScanRequest): AsyncGenerator<ScanBatch> {
    const { columns, execution } = request
    const { scan, starts, isSound } = this.#combined
    const origins = this.#origins.table
    const added = selectColumns(
      origins,
      origins.names.filter((name) => columns.includes(name)),
    )
    const skips = this.#ruledOut(request)
    try {
      for await (const batch of scan.read({ ...request, skips })) {
        if (!(await this.#keepsOrigins(execution))) return
        const { names, vectors, rowCount } = batch.table
        const fileOfRow = allocate(Int32Array, added.names.length > 0 ? rowCount : 0)
        if (starts) spreadFiles(fileOfRow, batch.firstRow!, starts)
        else fileOfRow.fill(batch.file!)
        const more = takeRows(added, fileOfRow, execution)
        const all = { names: [...names, ...more.names], vectors: [...vectors, ...more.vectors] }
        // A stream that is left early does not come to the check below.
        if (batch.share >= 1 && isSound?.() === false) break
        yield { table: { ...all, rowCount }, share: batch.share, bytes: batch.bytes }
      }
    } catch (error) {
      // Read on its own, a file says what is wrong with it.
      if (!isSound || (error as { code?: string }).code !== 'format') throw error
      return await this.#rewrite(execution)
    }
    if (isSound?.() === false) await this.#rewrite(execution)
    else await this.#keepsOrigins(execution)
  }

  async #rewrite(execution: Execution): Promise<void> {
    const request = { ...this.#request, execution }
    await this.begin(await scanRewritten(this.#files, request, this.#copies), execution)
  }

  /** The files whose name or folders fail a filter. */
  #ruledOut({ filters = [], execution }: ScanRequest): Set<number> {
    const { table } = this.#origins
    const own = filters.filter((formula) =>
      [...columnsRead(compileFormula(formula, this.schema))].every((it) =>
        table.names.includes(it),
      ),
    )
    const verdicts = own.map((formula) => readValues(computeVector(table, formula, execution)))
    return new Set([...this.#files.keys()].filter((at) => verdicts.some((passes) => !passes[at])))
  }

  /** False if new columns have made it necessary to name the added ones again. */
  async #keepsOrigins(execution: Execution): Promise<boolean> {
    if (this.#origins.names === JSON.stringify(this.#own.map(({ name }) => name))) return true
    await this.#findOrigins(execution)
    this.#beginnings++
    return false
  }

  /** Whether the files hold a folder's key themselves is told by the first row. */
  async #findOrigins(execution: Execution): Promise<void> {
    const { scan, hidden } = this.#combined
    const source = new BatchSource('', { scan, checkUnchanged() {}, close() {} })
    const first = await source.firstRows(1, execution)
    const names = first.names.filter((name) => name !== hidden)
    const counts = this.#files.map((_, at) => (at === 0 ? first.rowCount : 0))
    const { overrides } = this.#request
    const { byFile, warnings } = await withOrigins(
      selectColumns(first, names),
      this.#files,
      counts,
      overrides,
      execution,
    )
    this.#origins = { table: byFile, warnings, names: JSON.stringify(names) }
  }
}

function spreadFiles(fileOfRow: Int32Array, firstRow: number, starts: readonly number[]): void {
  const end = firstRow + fileOfRow.length
  for (let file = runAt(starts, firstRow); starts[file] < end && file + 1 < starts.length; file++) {
    fileOfRow.fill(file, Math.max(0, starts[file] - firstRow), starts[file + 1] - firstRow)
  }
}
