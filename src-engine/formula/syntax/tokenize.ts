import { Mistake, type Span } from './formula-error.ts'

export interface Token {
  /** A `name` is bare and may be a function; a `column` was written in brackets. */
  readonly kind: 'number' | 'text' | 'name' | 'column' | 'symbol' | 'end'
  /** Without quotes. A keyword is a symbol, in lower case. */
  readonly text: string
  readonly span: Span
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  'and or not in between is null true false'.split(' '),
)
export const BARE_NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy

const SPACE = /\s*/y
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy
const SYMBOL = /[<>!=]=|<>|[-+*/%^=<>(),]/y
const SPELLINGS = new Map([
  ['==', '='],
  ['<>', '!='],
])
const CLOSERS = new Map([
  ["'", "'"],
  ['"', '"'],
  ['[', ']'],
])
const ADVICE: readonly (readonly [signs: string, advice: string])[] = [
  ['&', 'Write "and" to combine conditions, or concat() to join text.'],
  ['|', 'Write "or" to combine conditions, or concat() to join text.'],
  ['!', 'Write "not".'],
  [';', 'Separate arguments with commas.'],
  ['‘’“”', 'Put text in straight quotes.'],
]

/** The last token is always `end`. */
export function tokenize(formula: string): Token[] {
  const tokens: Token[] = []
  for (let at = 0; ;) {
    at += matchAt(SPACE, formula, at)!.length
    if (at === formula.length) break
    const token = readToken(formula, at)
    tokens.push(token)
    at = token.span[1]
  }
  tokens.push({ kind: 'end', text: '', span: [formula.length, formula.length] })
  return tokens
}

export function matchAt(sticky: RegExp, text: string, at: number): string | undefined {
  sticky.lastIndex = at
  return sticky.exec(text)?.[0]
}

function readToken(formula: string, at: number): Token {
  if (CLOSERS.has(formula[at])) return readQuoted(formula, at)
  const spanOf = (text: string): Span => [at, at + text.length]

  const number = matchAt(NUMBER, formula, at)
  if (number) return { kind: 'number', text: number, span: spanOf(number) }
  const symbol = matchAt(SYMBOL, formula, at)
  if (symbol) return { kind: 'symbol', text: SPELLINGS.get(symbol) ?? symbol, span: spanOf(symbol) }
  const name = matchAt(BARE_NAME, formula, at)
  if (name && KEYWORDS.has(name.toLowerCase())) {
    return { kind: 'symbol', text: name.toLowerCase(), span: spanOf(name) }
  }
  if (name) return { kind: 'name', text: name, span: spanOf(name) }

  const sign = String.fromCodePoint(formula.codePointAt(at)!)
  const advice =
    ADVICE.find(([signs]) => signs.includes(sign))?.[1] ??
    'Put text in quotes, and a column name with such a sign in [brackets].'
  throw new Mistake(`A formula cannot have ${sign} here. ${advice}`, spanOf(sign))
}

/** A doubled closer stands for itself. A backslash is an ordinary character. */
function readQuoted(formula: string, at: number): Token {
  const closer = CLOSERS.get(formula[at])!
  const kind = closer === ']' ? 'column' : 'text'
  let end = formula.indexOf(closer, at + 1)
  while (end >= 0 && formula[end + 1] === closer) end = formula.indexOf(closer, end + 2)
  if (end < 0) {
    const what = kind === 'text' ? 'text' : 'column name'
    throw new Mistake(`This ${what} has no closing ${closer}.`, [at, formula.length])
  }
  const text = formula.slice(at + 1, end).replaceAll(closer + closer, closer)
  return { kind, text, span: [at, end + 1] }
}
