/** How cells are marked off. */
export interface Dialect {
  /** Up to four bytes of UTF-8. Empty if each line is one cell. */
  readonly delimiter: string
  /** One ASCII character. Empty if quotes are plain text. */
  readonly quote: string
  /** Doubled quotes are understood either way. */
  readonly escape: 'double' | 'backslash'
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
