import { OctopusError } from '../../runtime/errors.ts'

/** Characters of a formula, end exclusive. */
export type Span = readonly [from: number, to: number]

/** Thrown inside the parser and the type check, which do not carry the formula's text around. */
export class Mistake extends Error {
  readonly span: Span

  constructor(message: string, span: Span) {
    super(message)
    this.span = span
  }
}

const EXCERPT_LENGTH = 30

/** The error that callers see: the mistake, and its place in words as well as in `span`. */
export function formulaError({ message, span }: Mistake, formula: string): OctopusError {
  const [from, to] = span
  if (formula.trim() === '') return new OctopusError('formula', message, { span })
  const excerpt = formula.slice(from, Math.min(to, from + EXCERPT_LENGTH))
  const cut = to - from > EXCERPT_LENGTH ? '…' : ''
  const place =
    from < formula.length
      ? `At character ${from + 1}: ${excerpt}${cut}`
      : 'At the end of the formula'
  return new OctopusError('formula', `${message} (${place})`, { span })
}
