import type { Schema } from '../../../columns/schema.ts'
import type { Table } from '../../../columns/table.ts'
import type { Detected, Source, Warning } from '../../../io/read-options.ts'
import type { Execution } from '../../../runtime/execution.ts'

/** Reads a file in batches, any number of times. What it says holds for the rows seen so far. */
export interface Scan {
  /** Names, types and zones. */
  readonly schema: Schema
  /** Changes whenever earlier batches would now be read otherwise with the same schema. */
  readonly reading: string
  readonly rowCount: number | undefined
  readonly detected: Detected
  readonly warnings: readonly Warning[]
  /** The bytes of the table, if it is delimited text. */
  readonly delimited?: Source
  /** Whether no row is left that could change how these columns are read. */
  knows(columns: readonly string[]): boolean
  /** It may end early once `reading` has changed. */
  read(request: ScanRequest): AsyncGenerator<ScanBatch>
}

export interface ScanRequest {
  /** Batches have these, or those of them that still exist. */
  readonly columns: readonly string[]
  /** How much of the file, as text, the next batch should take. */
  readonly bytes: () => number
  readonly execution: Execution
  /** Rows that can teach nothing new may be left out. */
  readonly isSurvey?: boolean
  /** Formulas. Rows for which one is not true may be left out. */
  readonly filters?: readonly string[]
  /** The same for files, by their place in the list. */
  readonly skips?: ReadonlySet<number>
  /** No more will be taken, so a batch may lack its later rows. */
  readonly mostRows?: number
}

export interface ScanBatch {
  readonly table: Table
  /** How much of the file lies before its end, from 0 to 1. */
  readonly share: number
  /** How much of the file, as text, it took. */
  readonly bytes: number
  /** Of delimited text: how many rows lie before it. */
  readonly firstRow?: number
  /** Of files that are read one by one: which it is of. */
  readonly file?: number
}
