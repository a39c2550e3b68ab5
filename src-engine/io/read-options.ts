import type { DateReading } from '../columns/date-readings.ts'
import type { MonthLanguage } from '../columns/parse/month-names.ts'
import type { Table } from '../columns/table.ts'
import type { ColumnType } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import type { HeadStart } from './csv/read-pass.ts'

export type InputFormat = 'csv' | 'json' | 'xlsx' | 'parquet' | 'arrow'

/** Choices that replace what would be detected. Plain data, so a recipe can store them. */
export interface ReadOverrides {
  /** Guess by the rules of the first release, as what was stored in format 1 needs. */
  readonly rules?: 1
  /** `csv` is any delimited text; `json` includes JSON Lines. */
  readonly type?: InputFormat
  readonly delimiter?: string
  /** One character, or empty for a file without quoting. */
  readonly quote?: string
  /** How a quote is written inside quotes. */
  readonly escape?: 'double' | 'backslash'
  /** Outside double quotes, this text ends a line too. */
  readonly lineEnd?: string
  readonly encoding?: string
  readonly header?: boolean
  /** Lines to skip above the header. */
  readonly skipRows?: number
  /** How cells are found if not by a delimiter: by runs of spaces, by position or by drawn pipes. */
  readonly split?: 'delimiter' | 'spaces' | 'fixed' | 'drawn'
  /** Of fixed-width columns, in characters. The last one takes the rest of the line. */
  readonly widths?: readonly number[]
  /** The character that starts a comment line, or empty for none. */
  readonly comment?: string
  /** Which of several tables in a text file, from 1. With 0 they are read as one. */
  readonly table?: number
  /** The rows of the header, such as 2 with a row of units. The first has the names. */
  readonly headerRows?: number
  /** Whether the header lacks a name for the first column. */
  readonly rowNames?: boolean
  /** Further words for a missing number, date or boolean. */
  readonly missing?: readonly string[]
  /** Leave out the last row if it holds the sums of the others. */
  readonly dropTotals?: boolean
  /** Whether to skip a header that comes again, and a closing line such as `(3 rows affected)`. */
  readonly dropReportLines?: boolean
  /** The only language whose names of months count. */
  readonly monthLanguage?: MonthLanguage
  /** Whether `24/01/15` is in 2024. */
  readonly yearFirst?: boolean
  /** Whether `5-` may be a number. */
  readonly trailingMinus?: boolean
  /** Whether a column of `="…"` is the text inside. */
  readonly unwrap?: boolean
  readonly decimal?: '.' | ','
  readonly dayFirst?: boolean
  /** The order for dates that fit either, as another file of the kind had it. */
  readonly usualDayFirst?: boolean
  /** `'text'` for every column, or types by column name. */
  readonly types?: 'text' | Readonly<Record<string, ColumnType>>
  /** Columns of numbers to read as dates, by name. */
  readonly dateReadings?: Readonly<Record<string, DateReading>>
  /** A sheet's name, or its position from 0. */
  readonly sheet?: string | number
  /** JSON: the keys that lead to the rows, joined by dots. Empty for the whole file. */
  readonly rootPath?: string
  /** JSON: whether the members of the object there are columns, rows, or the fields of one row. */
  readonly jsonLayout?: 'indexed' | 'keyed' | 'object'
  /** Of a zip or a folder, the only file to read, as the column `file` names it. */
  readonly member?: string
}

export interface Warning {
  readonly code: string
  readonly message: string
  /** The first line concerned, from 1. */
  readonly line?: number
  /** The first lines concerned, when there are several. */
  readonly lines?: readonly number[]
  /** A likelier reading: what to lay over the overrides, and what to call that on a button. */
  readonly overrides?: ReadOverrides
  readonly action?: string
}

/** What a file was read as, whether detected or overridden. Each format fills in what it has. */
export interface Detected extends Omit<ReadOverrides, 'type' | 'types' | 'dateReadings' | 'sheet'> {
  readonly type: InputFormat
  readonly compression?: 'gzip' | 'zip'
  /** How many files the table was combined from. The rest then tells of the first. */
  readonly files?: number
  /** The first line of each table, in a text file with several. */
  readonly tableLines?: readonly number[]
  /** Rarer ways to write a value that were understood, such as `trailing minus`. */
  readonly spellings?: readonly string[]
  /** JSON: how the rows are laid out. */
  readonly layout?: string
  /** JSON: every place that could hold the rows, if there is a choice. A preview has no sizes. */
  readonly rootPaths?: readonly { readonly path: string; readonly rows?: number }[]
  readonly sheet?: string
  readonly sheets?: readonly string[]
}

export interface ReadResult {
  readonly table: Table
  readonly detected: Detected
  readonly warnings: readonly Warning[]
}

export interface ReadRequest {
  readonly overrides: ReadOverrides
  readonly execution: Execution
  /** Read only about this many rows from the start, quickly. Types may differ from a full read. */
  readonly previewRows?: number
  /** For delimited text: leave out so many rows at the end. */
  readonly withoutLastRows?: number
  /** For delimited text: find the rows, but convert no cell past the first ones. */
  readonly withoutValues?: boolean
  /** Bytes in one unit of parallel work. It never changes the answer. */
  readonly chunkBytes?: number
  /** @internal The rows of delimited text that were read while the file was unpacked. */
  readonly headStart?: HeadStart
  /** Receives the warnings about the rows of delimited text so far. The result has the last word. */
  readonly onWarnings?: (soFar: readonly Warning[]) => void
}

/** A file ready for a format's reader: already unpacked, and already UTF-8 if it is text. */
export interface Source {
  /** The path as the user gave it, for messages. */
  readonly name: string
  /** Open for positioned reads from any thread, and closed by the caller. */
  readonly descriptor: number
  /** Where the content starts (after any byte-order mark) and ends. */
  readonly start: number
  readonly end: number
  /** True if only the beginning of the file is here, for a preview. */
  readonly partial: boolean
  /** In place of the descriptor: parts of files, in order. Any gap between them reads as line feeds. */
  readonly extents?: readonly Extent[]
  /** In place of both: text that is decoded as it is read. `offsets` has each block's start here. */
  readonly decoding?: EncodedText & { readonly offsets: Float64Array }
}

/** Text of which any block can be decoded alone. */
export interface EncodedText {
  readonly stored: Source
  /** For a code page, the character of each byte. */
  readonly characters: Uint16Array | 'utf-16le' | 'utf-16be'
}

/** The bytes `start`..`end` of a file, given by path or descriptor, which a source has from `at` on. */
export interface Extent {
  readonly at: number
  readonly name: string
  readonly file: string | number
  readonly start: number
  readonly end: number
}

export type Reader = (source: Source, request: ReadRequest) => Promise<ReadResult>
