/** How cells are marked off. */
export interface Dialect {
  /** Up to four bytes of UTF-8. Empty if each line is one cell. */
  readonly delimiter: string
  /** One ASCII character. Empty if quotes are plain text. */
  readonly quote: string
  /** Doubled quotes are understood either way. */
  readonly escape: 'double' | 'backslash'
  /** For padded cells, which are found in this way and not by `delimiter`. */
  readonly split?: 'spaces' | 'fixed' | 'drawn'
  /** In characters. Fixed: each column's start and end. Drawn: where the rule has its joints. */
  readonly positions?: readonly number[]
  /** Whether a drawn table has pipes around it too. */
  readonly framed?: boolean
  /** One ASCII character. A line that starts with it and has no delimiter is skipped. */
  readonly comment?: string
  /** Whether a space follows the delimiter, except before a quote. */
  readonly dropsSpace?: boolean
  /** The header's line, which is skipped wherever it comes again. */
  readonly repeated?: string
  /** Whether the escape was chosen, so that no other is tried. */
  readonly hasChosenEscape?: boolean
  /** Whether the quote is a guess, and so does not join lines of a tab file that are whole rows. */
  readonly doubtsQuotes?: boolean
  /** Whether quotes and values are read as the first release did. */
  readonly firstRules?: boolean
}

/** How many cells a row should have. */
export interface RowShape {
  /** A row with fewer is short. */
  readonly required: number
  /** A row with a value beyond these is long. */
  readonly allowed: number
}

/** A place in the file. */
export interface Place {
  readonly offset: number
  /** From 1. */
  readonly line: number
}
