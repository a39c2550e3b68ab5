import type { ColumnFormat } from '../columns/column-format.ts'

/** Every format that can be written. The first extension is the usual one. */
export const OUTPUT_FORMATS = {
  csv: { label: 'CSV', extensions: ['csv'] },
  tsv: { label: 'Tab-separated', extensions: ['tsv', 'tab'] },
  json: { label: 'JSON', extensions: ['json'] },
  jsonl: { label: 'JSON Lines', extensions: ['jsonl', 'ndjson'] },
  xlsx: { label: 'Excel workbook', extensions: ['xlsx'] },
  parquet: { label: 'Parquet', extensions: ['parquet'] },
  arrow: { label: 'Arrow IPC', extensions: ['arrow', 'feather', 'ipc'] },
  sql: { label: 'SQL', extensions: ['sql'] },
  markdown: { label: 'Markdown', extensions: ['md', 'markdown'] },
  html: { label: 'HTML', extensions: ['html', 'htm'] },
  text: { label: 'Aligned text', extensions: ['txt'] },
} as const

export type OutputFormat = keyof typeof OUTPUT_FORMATS
export type BinaryFormat = 'xlsx' | 'parquet' | 'arrow'
export type TextFormat = Exclude<OutputFormat, BinaryFormat>

export type SqlStatement = 'create' | 'insert' | 'update'

/** Plain data. A format ignores the options of other formats. */
export interface WriteOptions {
  /** By default the one that the file's extension names, or CSV where there is no file. */
  readonly format?: OutputFormat
  /** Text formats: digits after the point, 0 to 20, for numbers that are not whole. Default exact. */
  readonly decimals?: number
  /** CSV and TSV: false leaves out the line of column names. */
  readonly header?: boolean
  /** CSV: one ASCII character in place of the comma. */
  readonly delimiter?: string
  /** CSV and TSV: false leaves text that a spreadsheet could run without a leading apostrophe. */
  readonly escapeFormulas?: boolean
  /** CSV and TSV: adds a byte-order mark, and guards all text that starts with `= + - @`. */
  readonly forExcel?: boolean
  /** JSON: an array of objects (the default), or one object of arrays. */
  readonly layout?: 'records' | 'columns'
  /** SQL: the table's name. xlsx: the sheet's. By default the file's name, or `data`. */
  readonly name?: string
  /** How to show each column in xlsx, whose cells keep every digit, and which are times. */
  readonly formats?: readonly (ColumnFormat | null)[]
  /** SQL: what to write, in this order. By default `create` and `insert`. */
  readonly statements?: readonly SqlStatement[]
  /** SQL: the columns by which `update` finds a row. */
  readonly keys?: readonly string[]
  /** SQL: how names and text are quoted. `standard` fits PostgreSQL, SQLite and DuckDB. */
  readonly dialect?: 'standard' | 'mysql'
}

export interface WriteResult {
  readonly format: OutputFormat
  readonly rows: number
  readonly bytes: number
  /** Cells, column names included, that were given a leading apostrophe. */
  readonly guardedCells: number
}

/** The format that a file name asks for, looking past a final `.gz`. */
export function formatOfPath(path: string): OutputFormat | undefined {
  const extension = /\.([a-z]+?)(?:\.gz)?$/.exec(path.toLowerCase())?.[1]
  return (Object.keys(OUTPUT_FORMATS) as OutputFormat[]).find((format) =>
    OUTPUT_FORMATS[format].extensions.some((known) => known === extension),
  )
}
