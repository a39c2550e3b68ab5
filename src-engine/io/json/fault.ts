/** What the grammar expected, or the limit that was passed. */
export type FaultKind =
  | 'value'
  | 'key'
  | 'colon'
  | 'member'
  | 'element'
  | 'line'
  | 'string'
  | 'escape'
  | 'digit'
  | 'zero'
  | 'word'
  | 'depth'
  | 'columns'
  | 'name'
  | 'cell'
  | 'record'
  | 'expansion'

/** A fault as plain data, which can cross threads. */
export interface FaultPlace {
  readonly kind: FaultKind
  /** A position in the bytes being read; a position in the file once it has left their reader. */
  readonly at: number
}

/** Stops a parse. It never leaves this folder: `explainFault` makes the user's error from it. */
export class Fault extends Error implements FaultPlace {
  readonly kind: FaultKind
  readonly at: number

  constructor(kind: FaultKind, at: number) {
    super(kind)
    this.kind = kind
    this.at = at
  }
}

/** The fault that was thrown, moved by `offset`. Any other error is thrown again. */
export function caught(error: unknown, offset = 0): FaultPlace {
  if (error instanceof Fault) return { kind: error.kind, at: error.at + offset }
  throw error
}
