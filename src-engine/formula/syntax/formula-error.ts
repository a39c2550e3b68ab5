import { OctopusError } from '../../runtime/errors.ts'

/** Characters of a formula, end exclusive. */
export type Span = readonly [from: number, to: number]

/** Thrown inside the parser and the type check, which do not carry the formula's text around. */
export class Mistake extends Error {
  readonly span: Span
  /** The name that no column has. */
  readonly missing?: string

  constructor(message: string, span: Span, missing?: string) {
    super(message)
    this.span = span
    this.missing = missing
  }
}

const EXCERPT_LENGTH = 30

/** The error that callers see: the mistake, and its place in words as well as in `span`. */
export function formulaError({ message, span, missing }: Mistake, formula: string): OctopusError {
  const [from, to] = span
  if (formula.trim() === '') return new OctopusError('formula', message, { span })
  const excerpt = formula.slice(from, Math.min(to, from + EXCERPT_LENGTH))
  const cut = to - from > EXCERPT_LENGTH ? '…' : ''
  const place =
    from < formula.length
      ? `At character ${from + 1}: ${excerpt}${cut}`
      : 'At the end of the formula'
  return new OctopusError('formula', `${message} (${place})`, {
    span,
    ...(missing !== undefined && { missing }),
  })
}
