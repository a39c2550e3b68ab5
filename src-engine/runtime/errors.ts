export type ErrorCode =
  /** A file cannot be found, opened, read or written. */
  | 'file'
  /** A file's content is not a table in the expected format. */
  | 'format'
  /** Input is past a stated limit, memory included. */
  | 'limit'
  /** A column does not exist, or has the wrong type for the job. */
  | 'column'
  | 'formula'
  /** An argument or option makes no sense. */
  | 'argument'
  /** The rows break a rule of a check. */
  | 'check'

export interface ErrorPlace {
  readonly file?: string
  /** Line in the file, from 1. */
  readonly line?: number
  /** Characters of a formula, end exclusive. */
  readonly span?: readonly [from: number, to: number]
  /** The name that no column has. */
  readonly missing?: string
}

/** A failure that the user can act on. The message says what happened, where, and what to try. */
export class OctopusError extends Error {
  override readonly name = 'OctopusError'
  readonly code: ErrorCode
  declare readonly file?: string
  declare readonly line?: number
  declare readonly missing?: string
  declare readonly span?: readonly [from: number, to: number]

  constructor(code: ErrorCode, message: string, place: ErrorPlace = {}) {
    super(message)
    this.code = code
    Object.assign(this, place)
  }

  /** Goes by name, so that an error which crossed a thread boundary is still recognised. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'OctopusError'
  }
}
