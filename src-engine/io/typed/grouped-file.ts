import type { Value } from '../../columns/vector.ts'
import type { Source } from '../read-options.ts'
import type { OpenDecoder } from './decode-kernel.ts'
import type { RangeIndex } from './pandas.ts'
import type { FileColumn, TableColumn } from './read-typed.ts'

/** A Parquet row group, or an Arrow batch. */
export interface RowGroup {
  readonly rowCount: number
  /** As stored, of all columns. */
  readonly byteLength: number
}

/** What the file says of a column in one group. Whatever it leaves in doubt is absent. */
export interface Statistics {
  /** No value is outside these, in the type that the column has by default. They need not occur. */
  readonly least?: Value
  readonly greatest?: Value
  readonly missing?: number
}

/** How one column of the table is stored. `Column` and `Part` are plain data, for other threads. */
export interface StoredColumn<Column, Part> {
  readonly column: Column
  /** True if it needs a library, which only the calling thread has loaded. */
  readonly needsLibrary?: boolean
  /** A thread should take at least this many rows at once, to repay loading a dictionary. */
  readonly leastRows?: number
  part(group: number): Part
  statistics?(group: number): Statistics
}

/** A file whose columns and groups of rows can each be read alone, on any thread. */
export interface GroupedFile<Column = unknown, Part = unknown> {
  readonly source: Source
  /** For messages. */
  readonly format: string
  readonly columns: readonly FileColumn[]
  /** Further columns, which the file only describes. */
  readonly ranges: readonly RangeIndex[]
  readonly groups: readonly RowGroup[]
  /** The name under which the pool serves the kernel of `open`. */
  readonly kernel: string
  open(...inputs: Parameters<OpenDecoder<Column, Part>>): ReturnType<OpenDecoder<Column, Part>>
  stored(column: TableColumn): StoredColumn<Column, Part>
}
