import type { Schema } from '../../../columns/schema.ts'
import { NumberedDates } from '../../../io/read-numbered-dates.ts'
import type { Detected, ReadOverrides, Warning } from '../../../io/read-options.ts'
import type { Scan, ScanBatch, ScanRequest } from './scan.ts'

/** Carries out `dateReadings` on a scan that gives those columns as text. */
export class DatesScan implements Scan {
  readonly #texts: Scan
  readonly #overrides: ReadOverrides
  #warnings: readonly Warning[] = []

  constructor(texts: Scan, overrides: ReadOverrides) {
    this.#texts = texts
    this.#overrides = overrides
  }

  get schema(): Schema {
    const { names } = new NumberedDates(this.#overrides)
    return this.#texts.schema.map((column) =>
      names.includes(column.name) ? { name: column.name, type: 'date' } : column,
    )
  }

  get reading(): string {
    return this.#texts.reading
  }

  get rowCount(): number | undefined {
    return this.#texts.rowCount
  }

  get detected(): Detected {
    return this.#texts.detected
  }

  get warnings(): Warning[] {
    return [...this.#texts.warnings, ...this.#warnings]
  }

  knows(columns: readonly string[]): boolean {
    return this.#texts.knows(columns)
  }

  async *read(request: ScanRequest): AsyncGenerator<ScanBatch> {
    const dates = new NumberedDates(this.#overrides)
    for await (const batch of this.#texts.read({ ...request, filters: [] })) {
      yield { ...batch, table: dates.convert(batch.table, request.execution) }
    }
    const isRead = dates.names.some((name) => request.columns.includes(name))
    if (isRead && !request.isSurvey) this.#warnings = dates.warnings()
  }
}
