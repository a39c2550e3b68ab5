import type { Column, Schema } from '../../../columns/schema.ts'
import type { Detected, ReadRequest, Warning } from '../../../io/read-options.ts'
import type { GroupedFile, Statistics } from '../../../io/typed/grouped-file.ts'
import { columnsOf, readGroups, statisticsOf } from '../../../io/typed/read-groups.ts'
import type { TableColumn } from '../../../io/typed/read-typed.ts'
import type { Losses } from '../../../io/typed/shape.ts'
import type { Scan, ScanBatch, ScanRequest } from './scan.ts'
import { mayPass } from './skip-groups.ts'

/** About what a cell takes as text, by which batches are measured. */
const CELL_BYTES = 8

/** Parquet or Arrow. A batch is a run of whole row groups. */
export class GroupedScan implements Scan {
  readonly reading = ''
  readonly rowCount: number
  readonly detected: Detected
  readonly #file: GroupedFile
  readonly #request: ReadRequest
  readonly #columns: ReadonlyMap<string, TableColumn>
  /** Those that have turned to text, having a number beyond 2^53, and those with a zone. */
  readonly #large = new Set<string>()
  readonly #zoned = new Set<string>()
  /** For each column that values can still change, the groups that could do so. */
  readonly #doubts = new Map<string, Set<number>>()
  /** By their words without the counts. */
  readonly #warnings = new Map<string, Warning>()

  constructor(file: GroupedFile, detected: Detected, request: ReadRequest) {
    this.#file = file
    this.#request = request
    this.detected = detected
    this.rowCount = file.groups.reduce((sum, group) => sum + group.rowCount, 0)
    this.#columns = new Map(columnsOf(file, request.overrides).map((it) => [it.leaf.name, it]))
    for (const [name, { type, leaf }] of this.#columns) {
      if (type === 'date' && leaf.scalar.zone !== undefined) this.#zoned.add(name)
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
    return columns.every((name) => this.#doubtsOf(name).size === 0)
  }

  async *read(request: ScanRequest): AsyncGenerator<ScanBatch> {
    const { bytes, execution, isSurvey, filters = [], mostRows } = request
    const file = this.#file
    const columns = request.columns.filter((name) => this.#columns.has(name))
    const passes = mayPass(filters, this.schema)
    const wanted = [...file.groups.keys()].filter((group) =>
      isSurvey
        ? columns.some((name) => this.#doubtsOf(name).has(group))
        : passes({ ...file.groups[group], of: (name) => this.#statistics(name, group) }),
    )
    const batchRows = bytes / CELL_BYTES / Math.max(1, columns.length)
    const losses = new Map<string, Losses>()
    for (let from = 0, to = 0; from < wanted.length; from = to) {
      let rows = file.groups[wanted[to++]].rowCount
      while (to < wanted.length && rows + file.groups[wanted[to]].rowCount <= batchRows) {
        rows += file.groups[wanted[to++]].rowCount
      }
      const groups = wanted.slice(from, to)
      const asked = { ...this.#request, execution, previewRows: mostRows }
      const choice = { columns, groups, asText: [...this.#large], losses }
      const { table, warnings } = await readGroups(file, asked, choice)
      for (const [at, { type, zone }] of table.vectors.entries()) {
        const name = columns[at]
        if (type !== this.#columns.get(name)!.type) this.#large.add(name)
        if (zone) this.#zoned.add(name)
        const doubts = this.#doubtsOf(name)
        if (zone || this.#large.has(name)) doubts.clear()
        else if (table.rowCount === rows) for (const group of groups) doubts.delete(group)
      }
      for (const warning of warnings) {
        const words = warning.message.replace(/, [\d,]+ values? (was|were) /, '')
        if (!this.#warnings.has(words) || !(isSurvey || mostRows))
          this.#warnings.set(words, warning)
      }
      yield { table, share: to / wanted.length }
    }
  }

  #statistics(name: string, group: number): Statistics {
    return this.#large.has(name) ? {} : statisticsOf(this.#file, this.#columns.get(name)!, group)
  }

  #doubtsOf(name: string): Set<number> {
    const column = this.#columns.get(name)
    if (column && !this.#doubts.has(name)) {
      const { isChosen, type, leaf } = column
      const mayChange = isChosen
        ? type === 'date' && leaf.scalar.type === 'text'
        : leaf.scalar.mayBeTooLarge
      const groups = (mayChange ? [...this.#file.groups.entries()] : []).filter(
        ([group, { rowCount }]) => {
          const { least, greatest, missing } = this.#statistics(name, group)
          return (
            rowCount > 0 && missing !== rowCount && (least === undefined || greatest === undefined)
          )
        },
      )
      this.#doubts.set(name, new Set(groups.map(([group]) => group)))
    }
    return this.#doubts.get(name) ?? new Set()
  }
}
