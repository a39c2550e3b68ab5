import type { Column, Schema } from '../../../columns/schema.ts'
import type { Detected, ReadRequest, Warning } from '../../../io/read-options.ts'
import type { GroupedFile, Statistics } from '../../../io/typed/grouped-file.ts'
import { columnsOf, readGroups, statisticsOf } from '../../../io/typed/read-groups.ts'
import type { TableColumn } from '../../../io/typed/read-typed.ts'
import type { Losses } from '../../../io/typed/shape.ts'
import { runsOf } from './group-runs.ts'
import type { Scan, ScanBatch, ScanRequest } from './scan.ts'
import { mayPass } from './skip-groups.ts'

/** About what a cell takes as text, by which batches are measured. */
const CELL_BYTES = 8
/** And how many times smaller a file's texts are stored. */
const PACKING = 2

/** Parquet or Arrow. A batch is some whole row groups, or a part of a large one. */
export class GroupedScan implements Scan {
  readonly reading = ''
  readonly rowCount: number
  readonly detected: Detected
  /** The footers of a folder's files would together fill the memory, so each is read again if need be. */
  #file: WeakRef<GroupedFile>
  readonly #open: () => Promise<GroupedFile>
  readonly #request: ReadRequest
  readonly #columns: ReadonlyMap<string, TableColumn>
  /** Those that have turned to text, having a number beyond 2^53, and those with a zone. */
  readonly #large = new Set<string>()
  readonly #zoned = new Set<string>()
  /** For each column that values can still change, the groups that could do so. */
  readonly #doubts = new Map<string, Set<number>>()
  /** By their words without the counts. */
  readonly #warnings = new Map<string, Warning>()

  constructor(
    file: GroupedFile,
    open: () => Promise<GroupedFile>,
    detected: Detected,
    request: ReadRequest,
  ) {
    this.#file = new WeakRef(file)
    this.#open = open
    this.#request = request
    this.detected = detected
    this.rowCount = file.groups.reduce((sum, group) => sum + group.rowCount, 0)
    this.#columns = new Map(columnsOf(file, request.overrides).map((it) => [it.leaf.name, it]))
    for (const [name, column] of this.#columns) {
      if (column.type === 'date' && column.leaf.scalar.zone !== undefined) this.#zoned.add(name)
      const doubts = doubtsOf(file, column)
      if (doubts.length > 0) this.#doubts.set(name, new Set(doubts))
    }
  }

  get schema(): Schema {
    return [...this.#columns].map(([name, { type }]): Column => {
      if (this.#large.has(name)) return { name, type: 'text' }
      return this.#zoned.has(name) ? { name, type, zone: 'UTC' } : { name, type }
    })
  }

  get warnings(): Warning[] {
    return [...this.#warnings.values()]
  }

  knows(columns: readonly string[]): boolean {
    return columns.every((name) => !this.#doubts.get(name)?.size)
  }

  async *read(request: ScanRequest): AsyncGenerator<ScanBatch> {
    const { bytes, execution, isSurvey, filters = [], mostRows } = request
    const file = this.#file.deref() ?? (await this.#open())
    this.#file = new WeakRef(file)
    const columns = request.columns.filter((name) => this.#columns.has(name))
    const passes = mayPass(filters, this.schema)
    const wanted = [...file.groups.keys()].filter((group) =>
      isSurvey
        ? columns.some((name) => this.#doubts.get(name)?.has(group))
        : passes({ ...file.groups[group], of: (name) => this.#statistics(file, name, group) }),
    )
    const total = wanted.reduce((sum, group) => sum + file.groups[group].rowCount, 0)
    const losses = new Map<string, Losses>()
    const rowBytes = this.#rowBytes(file, columns)
    const batchRows = (): number => Math.min(Math.ceil(bytes() / rowBytes), mostRows ?? Infinity)
    let done = 0
    for (const runs of runsOf(file.groups, wanted, batchRows)) {
      const asked = { ...this.#request, execution, previewRows: undefined }
      const choice = { columns, runs, asText: [...this.#large], losses }
      const { table, warnings } = await readGroups(file, asked, choice)
      for (const [at, { type, zone }] of table.vectors.entries()) {
        const name = columns[at]
        if (type !== this.#columns.get(name)!.type) this.#large.add(name)
        if (zone) this.#zoned.add(name)
        if (zone || this.#large.has(name)) this.#doubts.delete(name)
        for (const { group, from = 0, rows } of runs) {
          if (from + rows === file.groups[group].rowCount) this.#doubts.get(name)?.delete(group)
        }
      }
      for (const warning of warnings) {
        const words = warning.message.replace(/, [\d,]+ values? (was|were) /, '')
        if (!this.#warnings.has(words) || !(isSurvey || mostRows))
          this.#warnings.set(words, warning)
      }
      done += table.rowCount
      yield { table, share: done / total, bytes: table.rowCount * rowBytes }
    }
  }

  /** Texts are taken to be as long as a stored row would allow. */
  #rowBytes(file: GroupedFile, columns: readonly string[]): number {
    const hasTexts = columns.some((name) => this.#columns.get(name)!.type === 'text')
    const stored = file.groups.reduce((sum, group) => sum + group.byteLength, 0)
    const texts = hasTexts ? (PACKING * stored) / this.rowCount : 0
    return Math.max(CELL_BYTES * Math.max(1, columns.length), texts)
  }

  #statistics(file: GroupedFile, name: string, group: number): Statistics {
    return this.#large.has(name) ? {} : statisticsOf(file, this.#columns.get(name)!, group)
  }
}

/** The groups whose values could change the column's type or zone. */
function doubtsOf(file: GroupedFile, column: TableColumn): number[] {
  const { isChosen, type, leaf } = column
  const mayChange = isChosen
    ? type === 'date' && leaf.scalar.type === 'text'
    : leaf.scalar.mayBeTooLarge
  return (mayChange ? [...file.groups.keys()] : []).filter((group) => {
    const { rowCount } = file.groups[group]
    const { least, greatest, missing } = statisticsOf(file, column, group)
    return rowCount > 0 && missing !== rowCount && (least === undefined || greatest === undefined)
  })
}
